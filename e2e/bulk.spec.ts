import { prefixes } from '../src/testing/client.ts';
import { nodeWithPhone } from '../src/testing/sip.ts';
import { expect, expectAccessible, openPage, select, signIn, test } from './fixtures.ts';

test.use({ flags: '--empty' });

const button = (scope, name) => scope.getByRole('button', { name, exact: true });

test('a carrier is replaced in every rule in five clicks, with a preview', async ({ page, api }) => {
  const node = await nodeWithPhone(api, 'Leeds');
  const [old, next] = [await api.peer('Old carrier'), await api.peer('New carrier')];
  for (const [index, { id, name }] of [old, next].entries())
    await api.trunk(`${name} trunk`, node, { voipPeerId: id, address: `192.0.2.${index + 1}` });
  const group = await api.group('Calls');
  for (const code of ['+44', '+33', '+49'])
    await api.rule(`To ${code}`, group, { destRRAttr: prefixes(code), actions: [{ voipPeerId: old.id }] });
  await expect.poll(async () => (await node.ask(api.sipPort, { to: '+4920' })).status).toBe(302);
  await expect
    .poll(async () => (await api.get('/calls')).calls.some(({ routingRuleId }) => routingRuleId))
    .toBe(true);

  await signIn(page);
  await openPage(page, 'VoIP peers');
  await button(page, 'More for Old carrier').click();
  await page.getByRole('menuitem', { name: 'Replace in all rules…' }).click();
  const dialog = page.getByRole('dialog', { name: 'Replace VoIP peer “Old carrier” in all rules' });
  await expect(button(dialog, 'Replace')).toBeDisabled();
  await dialog.getByRole('combobox', { name: 'With' }).fill('New carrier');
  await page.getByRole('option', { name: 'New carrier', exact: true }).click();
  await expect(dialog).toContainText(/1 of the last \d+ calls? would change route/);
  await expect(dialog.getByRole('region', { name: 'Changes' })).toContainText(/To \+44.*To \+33.*To \+49/);
  await expectAccessible(page);
  await button(dialog, 'Replace').click();
  await expect(page.getByText('with “New carrier” in 3 rules.')).toBeVisible();
  expect((await api.get('/routing/routingRule')).map(({ actions }) => actions[0].voipPeerId)).toEqual([
    next.id,
    next.id,
    next.id,
  ]);
});

test('the last three changes are taken back in four clicks, and what must stay is named first', async ({
  page,
  api,
}) => {
  const node = await api.node('Leeds');
  await api.put(`/topology/node/${node.id}`, { name: 'York' });
  await api.signedInAs('MONITOR');
  await api.peer('Carrier');
  await api.put(`/topology/node/${node.id}`, { adminState: 'LOCKED' });
  const row = (text) => page.getByRole('row').filter({ hasText: text });

  await signIn(page);
  await page.getByRole('navigation').getByRole('link', { name: 'Journal' }).click();
  await row('Changed node “York”').click();
  await button(page, 'Roll back to here…').click();
  const dialog = page.getByRole('dialog', { name: 'Roll back to before this change?' });
  await expect(dialog).toContainText(
    /Changed node “York”, by admin.*A change to operators cannot be taken back/,
  );
  await expect(dialog.getByRole('region', { name: 'Changes' })).toContainText(
    /York → Leeds.*Deletes VoIP peer Carrier/,
  );
  await expectAccessible(page);
  await button(dialog, 'Roll back 3 changes').click();
  await expect(page.getByRole('status').filter({ hasText: 'Rolled back 3 changes' })).toBeVisible();
  expect(await api.get('/topology/node')).toMatchObject([{ name: 'Leeds', adminState: 'UNLOCKED' }]);

  await button(page, 'Compare…').click();
  const differences = page.getByRole('dialog', { name: /^Differences since/ });
  await expect(differences).toContainText('Nothing differs.');
  await differences.getByRole('combobox', { name: 'Up to' }).click();
  await page.getByRole('option', { name: /Created VoIP peer/ }).click();
  await expect(differences.getByRole('region', { name: 'Changes' })).toContainText(
    /Created VoIP peer Carrier/,
  );
  await button(differences, 'Close').click();

  await expect(row(/signed in/i)).toHaveCount(1);
  await select(page, 'Show', 'Only changes');
  await expect(row(/signed in/i)).toHaveCount(0);
});
