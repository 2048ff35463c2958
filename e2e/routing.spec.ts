import { readFileSync } from 'node:fs';
import {
  centreOf,
  choose,
  drag,
  expect,
  expectAccessible,
  openPage,
  REFUSED,
  signIn,
  test,
} from './fixtures.ts';

const tableOf = async (api) =>
  (await api.get('/routing/routingGroup')).map(
    ({ name, routingRules }) => `${name}: ${routingRules.map((rule) => rule.name).join(' ')}`,
  );
const grip = (page, name) => page.getByRole('button', { name: `Move ${name}`, exact: true });

async function select(scope, label, ...options) {
  const page = 'page' in scope ? scope.page() : scope;
  await scope.getByRole('combobox', { name: label }).click();
  for (const name of options) await page.getByRole('option', { name, exact: true }).click();
}

async function fromRowMenu(page, row, command) {
  await page.getByRole('button', { name: `More for ${row}`, exact: true }).click();
  await page.getByRole('menuitem', { name: command, exact: true }).click();
}

test.describe('from no rules', () => {
  test.use({ flags: '--empty' });

  test('rules and groups move by drag, by keyboard and by “move to”', async ({ page, api }) => {
    const [first, second] = [await api.group('First'), await api.group('Second')];
    for (const name of 'abc') await api.rule(name, first);
    await api.rule('z', second);
    await signIn(page, '/routing');
    const expectTable = (...groups) => expect.poll(() => tableOf(api)).toEqual(groups);

    await drag(page, grip(page, 'a'), grip(page, 'z'));
    await expectTable('First: b c', 'Second: z a');
    await drag(page, grip(page, 'Second'), grip(page, 'b'));
    await expectTable('Second: z a', 'First: b c');
    await grip(page, 'c').focus();
    for (const key of ['Space', 'ArrowUp', 'ArrowUp', 'ArrowUp', 'Space']) await page.keyboard.press(key);
    await expectTable('Second: z c a', 'First: b');
    await expect(grip(page, 'c')).toBeFocused();
    await fromRowMenu(page, 'a', 'Move to…');
    await choose(page, 'Group', 'First');
    await page.getByRole('spinbutton', { name: 'Position' }).fill('1');
    await page.keyboard.press('Enter');
    await expectTable('Second: z c', 'First: a b');
    await fromRowMenu(page, 'z', 'Duplicate');
    await expectTable('Second: z Copy of z c', 'First: a b');
    await page.getByRole('combobox', { name: 'Show' }).click();
    await page.getByRole('option', { name: 'Locked', exact: true }).click();
    await expect(page.getByRole('row')).toHaveText([/Rule/, /Second/, /Locked.*Copy of z/]);
  });

  test('a dropped row lands before the server answers, and goes back if it refuses', async ({
    page,
    api,
    expectedErrors,
  }) => {
    expectedErrors.push(REFUSED);
    const group = await api.group('All');
    const [a] = [await api.rule('a', group), await api.rule('b', group), await api.rule('c', group)];
    await signIn(page, '/routing');
    const order = () =>
      page.getByRole('row').evaluateAll((rows) =>
        rows
          .slice(2)
          .map((row) => row.ariaLabel)
          .join(' '),
      );
    const held = new Promise((resolve) => page.route('**/routingRule/*', resolve));
    await drag(page, grip(page, 'c'), grip(page, 'b'));
    const request = await held;
    expect(await order()).toBe('a c b');
    await api.rule('new', group, { prevRRId: a.id });
    await request.continue();
    await expect(page.getByRole('alert')).toContainText('someone else moved the routing rules');
    await expect.poll(order).toBe('a new b c');
  });

  test('Ctrl+Z and Ctrl+Shift+Z step through one’s own changes, and leave those of others', async ({
    page,
    api,
    expectedErrors,
  }) => {
    expectedErrors.push(REFUSED, /status of 412/);
    const group = await api.group('All');
    const [a] = [await api.rule('a', group), await api.rule('b', group)];
    await signIn(page, '/routing');
    const expectTable = (table) => expect.poll(() => tableOf(api)).toEqual([table]);
    const press = async (keys, said) => {
      await page.keyboard.press(keys);
      await expect(page.getByText(said)).toBeVisible();
    };
    await fromRowMenu(page, 'a', 'Duplicate');
    await expect(grip(page, 'Copy of a')).toBeVisible();
    await drag(page, grip(page, 'b'), grip(page, 'a'));
    await expectTable('All: b a Copy of a');
    await api.rule('theirs', group);

    await page.getByRole('searchbox').press('Control+z');
    await page.getByRole('heading', { name: 'Routing rules' }).click();
    await press('Control+z', /^Undid “Moved routing rule “b”/);
    await expect(page.getByRole('button', { name: 'Undo' })).toBeHidden();
    await expectTable('All: a Copy of a b theirs');
    await press('Control+z', /^Undid “.*“Copy of a”/);
    await expectTable('All: a b theirs');
    await page.keyboard.press('Control+Shift+z');
    await press('Control+Shift+z', /^Redid “Moved routing rule “b”/);
    await expectTable('All: b a Copy of a theirs');

    await drag(page, grip(page, 'a'), grip(page, 'b'));
    await page.getByRole('button', { name: 'Undo' }).click();
    await expect(page.getByText(/^Undid “Moved routing rule “a”/)).toBeVisible();
    await press('Control+Shift+z', /^Redid “Moved routing rule “a”/);
    await api.put(`/routing/routingRule/${a.id}`, { name: 'renamed' });
    await press('Control+z', 'has been changed since');
    await expectTable('All: renamed b Copy of a theirs');

    for (const name of ['renamed', 'b']) await page.getByRole('checkbox', { name: `Select ${name}` }).check();
    await drag(page, grip(page, 'b'), grip(page, 'theirs'));
    await expectTable('All: Copy of a theirs renamed b');
    await press('Control+z', /^Undid/);
    await expectTable('All: renamed b Copy of a theirs');
  });

  test('a time condition holds on the same dates every year', async ({ page, api }) => {
    await signIn(page, '/time-conditions?edit=timeCondition');
    await page.getByRole('textbox', { name: 'Name' }).fill('Closed');
    await select(page, 'Applies', 'On the same dates every year');
    await page.getByRole('button', { name: 'Create' }).click();
    await expect(page.getByText('Choose a date.')).toBeVisible();
    await choose(page, 'First day', '24 Dec');
    await page.getByRole('textbox', { name: 'From' }).fill('12:00');
    await page.getByRole('combobox', { name: 'Last day' }).fill('January 2');
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: 'Create' }).click();
    await expect(page.getByRole('row', { name: 'Closed' })).toContainText(
      'Every year: 24 Dec 12:00 to 2 Jan',
    );
    expect(await api.get('/routing/condition/tbr')).toMatchObject([
      { days: [], yearlyDates: [{ startDate: '12-24', startTime: '12:00:00.000', endDate: '01-02' }] },
    ]);
  });

  test('a row is dragged a long way by holding it at the edge', async ({ page, api }) => {
    const group = await api.group('All');
    for (let number = 1; number <= 40; number++) await api.rule(`r${number}`, group);
    await signIn(page, '/routing');
    const start = await centreOf(grip(page, 'r1'));
    await drag(page, start, { x: start.x, y: 878 }, { release: false });
    await expect(page.getByText('r1 would go after r40.')).toBeAttached();
    await page.mouse.up();
    await expect.poll(async () => (await api.named('/routing/routingRule', 'r1')).priority).toBe(40);
  });

  test('a prefix group is pasted, imported, searched and exported, with +, * and # intact', async ({
    page,
    api,
    context,
  }) => {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await signIn(page, '/prefix-groups?edit=attributeGroup');
    await page.getByRole('textbox', { name: 'Name' }).fill('Codes');
    await page.evaluate(() => navigator.clipboard.writeText('*21#\r\n+4420\r\n'));
    await page.getByRole('textbox', { name: 'Add a prefix' }).press('Control+v');
    await page.getByRole('button', { name: 'Add 2 prefixes' }).click();
    const buffer = Buffer.from(
      '\uFEFFCountry\tPrefix\r\nUK\t+4420\r\nÖsterreich\t0043\r\nBig\t4.42079E+11\r\n',
      'utf16le',
    );
    await page
      .locator('input[type=file]')
      .setInputFiles({ name: 'codes.txt', mimeType: 'text/plain', buffer });
    await expect(page.getByRole('alert')).toContainText(
      'Line 4, “4.42079E+11”: A spreadsheet has rewritten this number.',
    );
    await page.getByRole('button', { name: 'Add 1 prefix' }).click();
    const download = page.waitForEvent('download');
    await page.getByRole('button', { name: 'Export as CSV' }).click();
    expect(readFileSync(await (await download).path(), 'utf8')).toBe(
      "\uFEFFPrefix\r\n'0043\r\n*21#\r\n'+4420\r\n",
    );
    await page.getByRole('searchbox', { name: 'Search the group' }).fill('+442079460123');
    await expect(page.getByRole('group', { name: 'Values' }).getByRole('listitem')).toHaveText([/^\+4420/]);
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Create' }).click();
    await expect
      .poll(() => api.get('/routing/attributeGroup'))
      .toMatchObject([{ values: ['0043', '*21#', '+4420'] }]);
  });

  test('a time condition draws its week, and a normalization group shows each step', async ({
    page,
    api,
  }) => {
    await signIn(page, '/time-conditions?edit=timeCondition');
    await page.getByRole('textbox', { name: 'Name' }).fill('Weekend');
    await select(page, 'Applies', 'From one weekday to another');
    await choose(page, 'Time zone', 'Europe/Berlin');
    const until = page.getByRole('textbox', { name: 'Until' });
    await until.fill('8 am');
    await until.blur();
    await expect(until).toHaveAccessibleDescription('Must be a time of day such as 09:30.');
    await until.fill('08:00');
    await expect(
      page.getByRole('img', { name: 'The week: Fri 17:00 to Mon 08:00' }).locator('[data-day]'),
    ).toHaveCount(4);
    await page.getByRole('button', { name: 'Create' }).click();
    await expect(page.getByRole('row', { name: 'Weekend' })).toContainText(
      'Fri 17:00 to Mon 08:00Europe/Berlin',
    );

    await page.goto('/normalization?edit=normalizationGroup');
    await page.getByRole('textbox', { name: 'Name' }).fill('UK');
    await page.getByRole('button', { name: 'Add a rule' }).click();
    const [patterns, replacements] = ['Pattern', 'Replacement'].map((name) =>
      page.getByRole('textbox', { name }),
    );
    await patterns.first().fill('^0(\\d+)$');
    await replacements.first().fill('+44\\1');
    await patterns.last().fill(' ');
    await expect(replacements.first()).toHaveAccessibleDescription(/write \$1/);
    await replacements.first().fill('+44$1');
    await page.getByLabel('Try a number').fill('0113 496');
    await expect(page.locator('output')).toHaveText(['No change', '0113496']);
    await page.getByRole('button', { name: 'Run earlier' }).last().click();
    await expect(page.locator('output')).toHaveText(['0113496', '+44113496']);
    await page.getByRole('button', { name: 'Create' }).click();
    await expect(page.getByRole('row', { name: 'UK' })).toBeVisible();
    expect(await api.post('/normalization/group/1/test', { testString: '0113 496' })).toMatchObject({
      result: '+44113496',
    });
  });
});

test('the editor sets every field of a rule, and the row reads as a sentence', async ({ page, api }) => {
  await signIn(page, '/routing?q=*31%23&edit=routingRule&with=groupId%3D2');
  const form = page.getByRole('dialog');
  const text = (name) => form.getByRole('textbox', { name, exact: true });
  await text('Name').fill('Everything');
  await choose(form, 'Coming from', 'Europe');
  const called = form.getByRole('combobox', { name: 'Called number' });
  await called.fill('54324xx#');
  await expect(form).toContainText('“54324xx#”: 7 digits starting 54324');
  await called.fill('*31#, +44[20,28]');
  await called.press('Enter');
  await choose(form, 'Or in a group (calling)', 'Canadian area codes');
  await choose(form, 'Only during', 'Chicago office hours');
  await form.getByRole('button', { name: /^Hosts/ }).click();
  await form.getByRole('combobox', { name: 'Called host' }).fill('sip.example.com');
  await select(form, 'Asked because of', 'A transfer (REFER)', 'A redirect (3xx)');
  await page.keyboard.press('Escape');
  await form.getByRole('button', { name: 'Add a SIP header' }).click();
  await text('SIP header').fill('X-Site');
  await text('Header value').fill('north');
  await form.getByRole('button', { name: 'Add a tag' }).click();
  await text('Tag value').fill('gold');

  const step = (number) => form.getByRole('group', { name: `Step ${number}` });
  await choose(step(1), 'Destination', 'Albion Telecom');
  await step(1).getByRole('button', { name: 'Path and normalization' }).click();
  await choose(step(1), 'Via these nodes', 'Paris');
  await choose(step(1), 'Normalize the calling number', 'UK dialling');
  await select(step(1), 'Calling number in these headers', 'P-Asserted-Identity');
  await page.keyboard.press('Escape');
  await step(1).getByRole('button', { name: 'Share the load' }).click();
  await step(1).getByRole('spinbutton').first().fill('150');
  await form.getByRole('button', { name: 'Discard the call' }).click();
  await form.getByRole('button', { name: 'Add a destination' }).click();
  await select(step(2), 'Action', 'Use node’s tables');
  await step(2).getByRole('button', { name: 'Try earlier' }).click();
  await form.getByRole('button', { name: /^Quality/ }).click();
  await select(form, 'Quality of links', 'Only good');
  await select(form, 'Caller’s identity', 'Hide the caller');
  for (const name of [/emergency/, /event/, 'Test mode']) await form.getByRole('checkbox', { name }).check();

  await form.getByRole('button', { name: 'Create' }).click();
  const missing = step(2).getByRole('combobox', { name: 'Destination' }).last();
  await expect(missing).toHaveAccessibleDescription('Choose where the call goes, or discard it.');
  await missing.fill('Rhein Carrier');
  await page.getByRole('option', { name: 'Rhein Carrier', exact: true }).click();
  await expectAccessible(page);
  await form.getByRole('button', { name: 'Create' }).click();

  await expect(page.getByRole('row', { name: 'Everything' }).getByRole('cell')).toContainText([
    'Everything',
    'Europe, Canadian area codes',
    '*31#, +44[20,28], @sip.example.com',
    'Chicago office hours, A redirect (3xx), A transfer (REFER), X-Site: north, Tag 1 is gold',
    'The node’s own tables, then Albion Telecom via Paris (75%, PAI: UK dialling) or Rhein Carrier (25%), then discard with 403',
  ]);
  expect(await api.named('/routing/routingRule', 'Everything')).toMatchObject({
    rrGroupId: 2,
    quality: 'GOOD',
    privacy: 'ANONYMOUS_CALLER',
    isEmergency: true,
    eventOnMatch: true,
    testMode: true,
  });
});

test('a whole number finds its rules, and a row shows what is left of its destinations', async ({
  page,
  api,
}) => {
  await signIn(page, '/routing');
  const search = page.getByRole('searchbox', { name: 'Search rules' });
  const row = (name) => page.getByRole('row', { name, exact: true });
  await search.fill('+44 (0)1632 960-906');
  await expect(row('United Kingdom').locator('mark')).toHaveText('+44');
  await expect(row('International from Asia').locator('mark')).toHaveText('+[1-5,7-9]');
  await expect(row('UK mobiles')).toBeHidden();
  await expect(page.getByRole('link', { name: 'Test this number' })).toHaveAttribute(
    'href',
    '/test-route?destUser=%2B441632960906',
  );
  await search.fill('+1 416 555 0100');
  await expect(row('Canada').locator('mark')).toHaveText('Canadian area codes');

  await search.fill('Public network');
  await expect(row('Australia').getByTitle(/Hong Kong.* is locked/)).toContainText('Cannot route');
  await expect(row('Canada')).not.toContainText('Cannot route');
  for (const name of ['Toronto', 'Paris'])
    await api.put(`/topology/node/${(await api.named('/topology/node', name)).id}`, { adminState: 'LOCKED' });
  await expect(row('Canada').getByTitle('Node “Toronto” is locked.')).toContainText('Cannot route');
  await expect(row('France')).toContainText('1 of 2 usable');
});

test('a rule with no conditions is saved only when that is confirmed', async ({ page, api }) => {
  await signIn(page, '/routing');
  await page.getByRole('button', { name: 'New rule' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Catch all');
  await page.getByRole('button', { name: 'Discard the call' }).click();
  await page.getByRole('button', { name: 'Create' }).click();
  await page.getByRole('button', { name: 'Add a condition' }).click();
  expect(await api.get('/routing/routingRule')).toHaveLength(42);
  await page.getByRole('button', { name: 'Create' }).click();
  await page.getByRole('button', { name: 'Save it anyway' }).click();
  await expect.poll(() => api.get('/routing/routingRule')).toHaveLength(43);
});

test('test route explains itself, follows the network, and keeps its call in the address', async ({
  page,
  api,
}) => {
  await signIn(page, '/test-route');
  await choose(page, 'Coming from', 'Teams (London)');
  await page.getByLabel('Called number').fill('0049 89 555');
  await page.getByLabel('Calling number').fill('*31#+44');
  await page.keyboard.press('Enter');
  const result = page.getByRole('region', { name: 'Result' });
  await expect(result).toContainText('Called number 0049 89 555 → +4989555By UK dialling on Teams (London).');
  await expect(page.locator('.map-trail')).toHaveCount(3);

  await api.put(
    `/topology/peerCon/${(await api.named('/topology/peerCon', 'Rhein Carrier (Frankfurt)')).id}/lock`,
    { lock: 1 },
  );
  await expect(result.getByRole('listitem').first()).toContainText('Spree PSTN (Berlin)');
  await expect(result.getByRole('listitem').first()).toContainText('+4989555 → 089555By To German national.');
  await page.getByRole('tab', { name: /^Why/ }).click();
  await page.reload();
  await expect(page.getByLabel('Calling number')).toHaveValue('*31#+44');
  const entry = (name) =>
    result.getByRole('listitem').filter({ has: page.getByRole('link', { name, exact: true }) });
  await result.getByRole('button', { name: /other rules passed over/ }).click();
  await expect(entry('United Kingdom')).toContainText('The called number does not match +44.');
  await expect(entry('Germany')).toContainText('Peer connection “Rhein Carrier (Frankfurt)” is locked.');
  await expectAccessible(page);

  await openPage(page, 'Routing settings');
  await page.getByRole('region', { name: 'Limits' }).getByRole('button', { name: 'Edit' }).click();
  await page.getByRole('spinbutton', { name: 'Routes for a call' }).fill('1');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('region', { name: 'Limits' })).toContainText('Routes for a call1');
  await page.goBack();
  await page.goBack();
  await expect(page.getByRole('tab', { name: 'Routes (1)' })).toBeVisible();
});
