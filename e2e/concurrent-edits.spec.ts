import { expect, expectAccessible, REFUSED, signIn, test } from './fixtures.ts';

test.use({ flags: '--empty' });
test.beforeEach(({ expectedErrors }) => void expectedErrors.push(REFUSED));

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const notice = (page, text) => page.getByRole('alert').filter({ hasText: text });

async function saved(page) {
  await press(page, 'Save');
  await expect(page.getByRole('dialog')).toHaveCount(0);
}

async function loadTheirs(page) {
  await press(page, 'Save');
  await press(page, 'Load theirs');
}

async function ruleForFrance(api) {
  const leeds = await api.node('Leeds');
  const trunks = [await api.trunk('Aire', leeds), await api.trunk('Humber', leeds)];
  const rule = await api.rule('France', await api.group('All'), {
    destRRAttr: { attributes: [{ value: '+33' }] },
    actions: [{ peerConnectionId: trunks[0].id }],
  });
  return { trunks, path: `/routing/routingRule/${rule.id}`, address: `/routing?edit=routingRule-${rule.id}` };
}

async function addPrefix(page, prefix) {
  const field = page.getByRole('combobox', { name: 'Called number', exact: true });
  await field.fill(prefix);
  await field.press('Enter');
}

test('two people add a prefix to one rule: the second sees who added what, and both are kept', async ({
  page,
  otherPage,
  api,
}) => {
  const { path, address } = await ruleForFrance(api);
  await api.signedInAs('ADMIN');
  await signIn(page, address);
  await addPrefix(page, '+377');
  await signIn(otherPage, address, 'ADMIN');
  await addPrefix(otherPage, '+376');
  await saved(otherPage);

  await press(page, 'Save');
  await expect(notice(page, 'nothing was saved')).toContainText(
    /ADMIN.*Prefixes and hosts\+33 → \+33 and \+376/,
  );
  await expectAccessible(page);
  await press(page, 'Load theirs');
  await expect(notice(page, 'Merged, but not saved yet')).toContainText('+33, +376 and +377');
  await saved(page);
  expect((await api.get(path)).destRRAttr.attributes.map(({ value }) => value)).toEqual([
    '+33',
    '+376',
    '+377',
  ]);
});

test('where both changed a field, nothing is saved until each is chosen', async ({ page, api }) => {
  const { trunks, path, address } = await ruleForFrance(api);
  await signIn(page, address);
  await page.getByRole('textbox', { name: 'Name' }).fill('Paris');
  await page.getByRole('combobox', { name: 'Destination', exact: true }).fill('Humber');
  await page.getByRole('option', { name: 'Humber' }).click();
  await api.put(path, {
    name: 'Gaul',
    isEmergency: true,
    actions: trunks.map(({ id }) => ({ peerConnectionId: id })),
  });

  await loadTheirs(page);
  const question = page.getByRole('dialog', { name: 'You both changed 2 fields' });
  await press(question, 'Cancel');
  await loadTheirs(page);
  await question.getByRole('radio', { name: 'Yours Paris' }).check();
  await expect(question.getByRole('button', { name: 'Merge' })).toBeDisabled();
  await question.getByRole('radio', { name: 'Theirs Aire, then Humber' }).check();
  await expectAccessible(page);
  await press(question, 'Merge');
  await expect(page.getByRole('checkbox', { name: 'Mark its routes as emergency' })).toBeChecked();

  // The next merge starts from the version that this one took in.
  await api.put(path, { isEmergency: false });
  await loadTheirs(page);
  await expect(notice(page, 'Merged')).toContainText('EmergencyYes → No');
  await saved(page);
  expect(await api.get(path)).toMatchObject({
    name: 'Paris',
    isEmergency: false,
    actions: trunks.map(({ id }) => ({ peerConnectionId: id })),
  });
});

test('a group of prefixes merges as a set', async ({ page, api }) => {
  const { id } = await api.post('/routing/attributeGroup', { name: 'Europe', values: ['+33', '+34'] });
  const path = `/routing/attributeGroup/${id}`;
  await signIn(page, `/prefix-groups?edit=attributeGroup-${id}`);
  await page.getByLabel('Add a prefix').fill('+39');
  await page.keyboard.press('Enter');
  await api.put(path, { values: ['+33', '+49'] });
  await loadTheirs(page);
  await expect(notice(page, 'Merged')).toBeVisible();
  await saved(page);
  expect((await api.get(path)).values.toSorted()).toEqual(['+33', '+39', '+49']);
});

test('rows of fields take in the list that was chosen, and can be edited on', async ({ page, api }) => {
  const rewrite = (regExp) => ({ regExp, replacement: '+44' });
  const { id } = await api.post('/normalization/group', {
    groupName: 'UK',
    normalizationAttrs: [rewrite('^0')],
  });
  const path = `/normalization/group/${id}`;
  await signIn(page, `/normalization?edit=normalizationGroup-${id}`);
  const first = page.locator('[name="rules.0.pattern"]');
  await first.fill('^9');
  await api.put(path, { normalizationAttrs: [rewrite('^0044'), rewrite('^0')] });
  await loadTheirs(page);
  await page.getByRole('radio', { name: /^Theirs/ }).check();
  await press(page, 'Merge');
  await expect(first).toHaveValue('^0044');
  await page.locator('[name="rules.1.pattern"]').fill('^8');
  await saved(page);
  expect((await api.get(path)).normalizationAttrs).toMatchObject([rewrite('^0044'), rewrite('^8')]);
});

test('a move on the map is kept, and is not listed among the merged fields', async ({ page, api }) => {
  const { id } = await api.node('Leeds');
  const path = `/topology/node/${id}`;
  await signIn(page, `/nodes?edit=node-${id}`);
  await page.getByRole('checkbox', { name: 'Locked' }).check();
  await api.put(path, { name: 'York' });
  await api.put('/topology/node/location', [{ id, x: 5, y: 5 }]);
  await loadTheirs(page);
  await expect(notice(page, 'Merged').getByRole('term')).toHaveText(['Name']);
  await saved(page);
  expect(await api.get(path)).toMatchObject({ name: 'York', x: 5 });
});

test('settings merge field by field', async ({ page, api }) => {
  await signIn(page, '/settings/routing');
  await press(page.getByRole('region', { name: 'Quality' }), 'Edit');
  await page.getByLabel('Bad under').first().fill('2.2');
  await api.put('/configuration/quality', { MOS: { upperThreshold: 4.4 } });
  await loadTheirs(page);
  await expect(page.getByLabel('Good from').first()).toHaveValue('4.4');
  await saved(page);
  await expect(page.getByText('Bad under 2.2, good from 4.4')).toBeVisible();
});
