import { expect } from '@playwright/test';
import { choose, drag, expectAccessible, onMap, signIn, test } from './fixtures.ts';

const button = (page, name) => page.getByRole('button', { name, exact: true });

test('a catch-all discard is dragged to the top: the lost calls show, and undo brings them back', async ({
  page,
  api,
}) => {
  const last = (await api.get('/routing/routingGroup')).at(-1);
  await api.rule('Bar all', last);
  const routes = async () =>
    (await api.post('/routing/testRoute', { srcNode: 8, destUser: '112' })).paths.length;
  const routesBefore = await routes();
  expect(routesBefore).toBeGreaterThan(1);
  await signIn(page, '/routing?collapsed=2,3,4');
  await expect(page.getByText('Never reached')).toHaveCount(0);
  await page.getByRole('button', { name: 'Collapse Emergency' }).click();
  await drag(page, button(page, 'Move Bar all'), button(page, 'Move Emergency'));

  const bar = page.getByRole('status').filter({ hasText: 'Moved routing rule “Bar all”' });
  await expect(bar).toContainText(
    /\d{3} of the last \d+ calls would lose their route.* It breaks 2 saved calls/,
  );
  expect(await routes()).toBe(0);
  await expect(page.getByRole('row').filter({ hasText: 'International from Asia' })).toContainText(
    'Never reached',
  );
  await page.getByRole('button', { name: /^Rule check: \d+ findings/ }).click();
  await expect(page.getByRole('complementary', { name: 'Rule check' })).toContainText(
    'the search ends at the discard in “Bar all”',
  );
  await button(page, 'Show the calls').click();
  await expect(page.getByRole('dialog').getByRole('row').nth(1)).toContainText(
    'No route Rule “Bar all” discards the call.',
  );
  await expectAccessible(page);

  await button(page.getByRole('dialog'), 'Undo').click();
  await expect(page.getByText('Never reached')).toHaveCount(0);
  expect(await routes()).toBe(routesBefore);
  expect((await api.get('/routing/routingGroup')).at(-1).routingRules.at(-1).name).toBe('Bar all');
});

test('a lock shows its impact first, the journal undoes it, and Ctrl+K finds things', async ({
  page,
  api,
}) => {
  const trunk = await api.named('/topology/peerCon', 'Spree PSTN (Berlin)');
  const stateNow = async () => (await api.get(`/topology/peerCon/${trunk.id}`)).adminState;
  await signIn(page);
  await page.keyboard.press('Control+k');
  // At once, before the dialog has loaded.
  await page.keyboard.type('spree pstn (');
  await expect(page.getByRole('dialog').getByRole('combobox')).toHaveValue('spree pstn (');
  await page.getByRole('option', { name: trunk.name }).click();
  await button(page, 'Lock').click();
  await expect(page.getByRole('dialog')).toContainText(
    '“112 from Berlin leaves by the Berlin trunk” would break',
  );
  expect(await stateNow()).toBe('UNLOCKED');
  await button(page.getByRole('dialog'), 'Lock').click();
  await expect.poll(stateNow).toBe('LOCKED');

  await page.getByRole('link', { name: 'Journal' }).click();
  await page.getByRole('gridcell', { name: /^Locked peer connection “Spree/ }).click();
  await button(page, 'Undo').click();
  await button(page.getByRole('dialog'), 'Undo').click();
  await expect.poll(stateNow).toBe('UNLOCKED');

  const phones = await api.named('/topology/peerCon', 'Berlin PBX link');
  await api.post('/ext/savedCall', {
    ...{ name: 'Berlin desk', srcNode: phones.nodeId, destUser: '+493023125001' },
    expectedPeerConnectionId: phones.id,
  });
  await page.getByRole('link', { name: 'Map' }).click();
  await button(page, 'Weak points').click();
  await expect(page.getByRole('application')).toContainText('1 saved');
  await page.keyboard.press('Control+k');
  await page.getByRole('dialog').getByRole('combobox').fill('+44 20');
  await page.keyboard.press('Enter');
  await choose(page, 'Coming from', 'London');
  await button(page, 'Test').click();
  await button(page, 'Save this call').click();
  await button(page, 'Save').click();
  await expect.poll(() => api.get('/ext/savedCall')).toHaveLength(5);
});

test('a plan is imported, added to, tested and exported, and touches nothing live until then', async ({
  page,
  api,
}) => {
  await signIn(page, '/planner');
  await expect(page.getByRole('note')).toContainText('This is a plan.');
  await button(page, 'Import from live…').click();
  await button(page, 'Import').click();
  await onMap(page, 'Node Berlin').click();
  await button(page, 'Lock').click();
  await expect(onMap(page, 'Node Berlin, Locked')).toBeVisible();
  await button(page, 'More for Berlin').click();
  await page.getByRole('menuitem', { name: 'Test a call from here' }).click();
  await page.getByLabel('Called number').fill('112');
  await button(page, 'Test').click();
  await expect(page.getByText('Node “Berlin” is locked.')).toBeVisible();
  expect((await api.named('/topology/node', 'Berlin')).adminState).toBe('UNLOCKED');

  await page.getByRole('link', { name: 'Back to the plan' }).click();
  await page.getByRole('button', { name: /SBC$/ }).first().click();
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: /^\d+ differences/ }).click();
  await expect(page.getByRole('complementary')).toContainText(
    /Differs: node Berlin.*Only in the plan: node SBC 1/,
  );
  await page.getByRole('complementary').getByRole('link', { name: 'SBC 1' }).click();
  await button(page, 'Edit').click();
  await button(page, 'Signing in to the device').click();
  await page.getByLabel('User name').fill('planner');
  await page.getByLabel('Password').fill('secret');
  await button(page, 'Save').click();
  await button(page, 'More for SBC 1').click();
  await page.getByRole('menuitem', { name: 'Export to live…' }).click();
  expect(await api.get('/topology/node')).toHaveLength(12);
  await button(page, 'Export').click();
  await expect.poll(() => api.get('/topology/node')).toHaveLength(13);
  const { credentialsId } = await api.named('/topology/node', 'SBC 1');
  expect(await api.get(`/security/credentials/${credentialsId}`)).toMatchObject({ username: 'planner' });

  await button(page, 'Export all…').click();
  await expect(page.getByRole('region', { name: 'Changes' })).toContainText(/Changes node Berlin/);
  await button(page, 'Export').click();
  await expect(button(page, '0 differences')).toBeVisible();
  expect((await api.named('/topology/node', 'Berlin')).adminState).toBe('LOCKED');
});
