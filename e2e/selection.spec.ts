import { prefixes } from '../src/testing/client.ts';
import { nodeWithPhone } from '../src/testing/sip.ts';
import { drag, expect, expectAccessible, select, signIn, test } from './fixtures.ts';

test.use({ flags: '--empty' });

const bar = (page) => page.getByRole('group', { name: 'Selection' });
const command = (page, name) => bar(page).getByRole('button', { name, exact: true });
const box = (page, name) => page.getByRole('checkbox', { name: `Select ${name}`, exact: true });
const numbered = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, index) => `Rule ${first + index}`);
const rulesOf = async (api) =>
  (await api.get('/routing/routingGroup')).flatMap(({ routingRules }) => routingRules);
const namesOf = async (api, which: (rule) => boolean = () => true) =>
  (await rulesOf(api)).filter(which).map(({ name }) => name);
const isLocked = ({ adminState }) => adminState === 'LOCKED';

async function tableOf(api, size) {
  const node = await nodeWithPhone(api, 'Leeds');
  const trunk = await api.trunk('Carrier', node, { address: '192.0.2.1' });
  const group = await api.group('Calls');
  for (const [index, name] of numbered(1, size).entries())
    await api.rule(name, group, {
      destRRAttr: prefixes(`+${101 + index}`),
      actions: [{ peerConnectionId: trunk.id }],
    });
  return node;
}

test('ten neighbouring rules are locked in five clicks, with one preview and one journal entry', async ({
  page,
  api,
}) => {
  const node = await tableOf(api, 12);
  await expect.poll(async () => (await node.ask(api.sipPort, { to: '+1050' })).status).toBe(302);
  await expect
    .poll(async () => (await api.get('/calls')).calls.some(({ routingRuleId }) => routingRuleId))
    .toBe(true);

  await signIn(page);
  await page.getByRole('navigation').getByRole('link', { name: 'Rules', exact: true }).click();
  await box(page, 'Rule 2').click();
  await box(page, 'Rule 11').click({ modifiers: ['Shift'] });
  await expectAccessible(page);
  await command(page, 'Lock').click();
  await page
    .getByRole('dialog', { name: 'Lock 10 routing rules?' })
    .getByRole('button', { name: 'Lock' })
    .click();

  await expect(command(page, 'Unlock')).toBeVisible();
  expect(await namesOf(api, isLocked)).toEqual(numbered(2, 11));
  expect((await api.journal()).filter(({ description }) => /^Locked/.test(description))).toMatchObject([
    { description: 'Locked 10 routing rules' },
  ]);
  await page.reload();
  await expect(bar(page)).toContainText('10 selected');
});

test('checked rules are dragged, moved, copied, changed and deleted together', async ({ page, api }) => {
  await tableOf(api, 5);
  await api.group('Spare');
  await signIn(page, '/routing');
  for (const name of ['Rule 1', 'Rule 3']) await box(page, name).click();
  const grip = (name) => page.getByRole('button', { name: `Move ${name}`, exact: true });
  await drag(page, grip('Rule 1'), grip('Rule 4'));
  await expect(page.getByRole('status').filter({ hasText: 'Moved 2 routing rules' })).toBeVisible();
  expect(await namesOf(api)).toEqual(['Rule 2', 'Rule 4', 'Rule 1', 'Rule 3', 'Rule 5']);

  await command(page, 'Set a field…').click();
  await select(page, 'Field', 'Emergency');
  await select(page, 'Value', 'Yes');
  await page.getByRole('button', { name: 'Set', exact: true }).click();
  await expect(page.getByText('Set “Emergency” of 2 routing rules.')).toBeVisible();
  expect(await namesOf(api, (rule) => rule.isEmergency)).toEqual(['Rule 1', 'Rule 3']);

  await command(page, 'Duplicate').click();
  await expect.poll(() => namesOf(api, isLocked)).toEqual(['Copy of Rule 1', 'Copy of Rule 3']);

  await command(page, 'Move to…').click();
  await page.getByRole('combobox', { name: 'Group' }).fill('Spare');
  await page.getByRole('option', { name: 'Spare' }).click();
  await page.getByRole('button', { name: 'Move', exact: true }).click();
  await expect
    .poll(() => namesOf(api))
    .toEqual(['Rule 2', 'Rule 4', 'Copy of Rule 1', 'Copy of Rule 3', 'Rule 5', 'Rule 1', 'Rule 3']);

  // The two that are checked do not match, and so stay.
  await page.getByRole('searchbox').fill('Copy');
  await expect(bar(page)).toBeHidden();
  await box(page, 'Copy of Rule 1').click();
  await command(page, 'Select all 2 that match').click();
  await command(page, 'Delete').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await expect.poll(() => namesOf(api)).toEqual(['Rule 2', 'Rule 4', 'Rule 5', 'Rule 1', 'Rule 3']);
});

test('a group’s heading stays in view while its rules scroll', async ({ page, api }) => {
  await tableOf(api, 60);
  await signIn(page, '/routing');
  await page.getByRole('row', { name: 'Rule 5', exact: true }).hover();
  await page.mouse.wheel(0, 5000);
  await expect(page.getByRole('row', { name: 'Rule 60', exact: true })).toBeInViewport();
  await expect(page.getByRole('row', { name: 'Calls', exact: true })).toBeInViewport({ ratio: 1 });
});

test('a grid selects a run of rows or all its pages, and sets a field of them all', async ({ page, api }) => {
  const steps = numbered(1, 120).map((name) => ({ kind: 'voipPeer', body: { name } }));
  await api.post('/ext/batch', { steps });
  await signIn(page, '/voip-peers');
  const boxes = page.getByRole('checkbox', { name: /elect row/ });
  await boxes.nth(1).click();
  await boxes.nth(4).click({ modifiers: ['Shift'] });
  await expect(bar(page)).toContainText('4 selected');
  await command(page, 'Select all 120').click();
  await command(page, 'Set a field…').click();
  await select(page, 'Value', 'PSTN');
  await page.getByRole('button', { name: 'Set', exact: true }).click();
  await expect(page.getByText('Set “Type” of 120 VoIP peers.')).toBeVisible();
  expect(new Set((await api.get('/topology/voippeer')).map(({ deviceType }) => deviceType))).toEqual(
    new Set(['PSTN']),
  );
});

test.describe('in front of an ARM', () => {
  test.use({ flags: '--empty --strict-api', way: 'relay' });

  test('the rules are locked one by one, with progress, until the user stops', async ({
    page,
    api,
    expectedErrors,
  }) => {
    expectedErrors.push(/status of 404/);
    await tableOf(api, 5);
    await signIn(page, '/routing');
    const third = (await rulesOf(api))[2].id;
    let goOn;
    const held = new Promise((resolve) => (goOn = resolve));
    await page.route(`**/routingRule/${third}`, (route) => held.then(() => route.continue()));
    await box(page, 'all').click();
    await command(page, 'Lock').click();
    await page.getByRole('dialog', { name: '2 of 5 done' }).getByRole('button', { name: 'Stop' }).click();
    goOn();
    await expect(page.getByRole('dialog', { name: 'Locked 3 of 5' })).toContainText(
      'You stopped before this one.',
    );
    expect(await namesOf(api, isLocked)).toEqual(numbered(1, 3));
  });
});
