import { twoTrunks } from '../src/testing/sip.ts';
import { expect, expectAccessible, openPage, signIn, test } from './fixtures.ts';

test.use({ flags: '--empty' });

const button = (scope, name) => scope.getByRole('button', { name, exact: true });

test('an operator is offered locks, maintenance and alarms, and nothing else', async ({ page, api }) => {
  const { first, second } = await twoTrunks(api);
  await api.signedInAs('OPERATOR');
  await api.post('/externals/alarm', { source: 'Fan failed', severity: 'major' });
  await signIn(page, '/peer-connections', 'OPERATOR');
  await expect(page.getByRole('button', { name: /^New / })).toHaveCount(0);
  await button(page, 'More for First').click();
  await expect(page.getByRole('menuitem')).toHaveText([
    'View',
    'Lock',
    'Lock incoming calls',
    'Lock outgoing calls',
    'Test a call from here',
    /maintenance/i,
  ]);
  await page.keyboard.press('Escape');

  const locks = () =>
    Promise.all([first, second].map(async ({ id }) => (await api.get(`/topology/peerCon/${id}`)).adminState));
  for (const name of ['First', 'Second'])
    await page
      .getByRole('row', { name: new RegExp(name) })
      .getByRole('checkbox')
      .check();
  await expect(button(page, 'Delete')).toHaveCount(0);
  await expectAccessible(page);
  await button(page, 'Lock').click();
  await expect.poll(locks).toEqual(['LOCKED', 'LOCKED']);

  await openPage(page, 'Journal');
  await page.getByRole('gridcell', { name: /Created routing rule/ }).click();
  await expect(page.getByRole('complementary')).toContainText('Created routing rule');
  await expect(button(page, 'Undo')).toHaveCount(0);
  await page.getByRole('gridcell', { name: /Locked 2 peer connections/ }).click();
  await button(page, 'Undo').click();
  await button(page.getByRole('dialog'), 'Undo').click();
  await expect.poll(locks).toEqual(['UNLOCKED', 'UNLOCKED']);

  await openPage(page, 'Active alarms');
  await page
    .getByRole('row', { name: /Fan failed/ })
    .getByRole('button', { name: /^Acknowledge/ })
    .click();
  await expect
    .poll(async () => (await api.journal())[0])
    .toMatchObject({ operator: 'OPERATOR', action: 'ACKNOWLEDGE_ALARM' });
  await openPage(page, 'Maintenance');
  await expect(button(page, 'New maintenance window')).toBeVisible();
});
