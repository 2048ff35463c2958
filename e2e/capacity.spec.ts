import { twoTrunks } from '../src/testing/sip.ts';
import { choose, expect, expectAccessible, goInPlace, onMap, openPage, signIn, test } from './fixtures.ts';
import { openWall } from './wall.ts';

test.use({ flags: '--empty' });

test('a trunk that is given a limit fills, and shows so on its page, the map, test route and the wall', async ({
  page,
  otherPage: screen,
  api,
}) => {
  const { a, b, first } = await twoTrunks(api);
  await api.put(`/topology/peerCon/${first.id}`, { voipPeerId: (await api.peer('Carrier')).id });
  await signIn(page);
  await openPage(page, 'Capacity');
  await expect(page.getByText('Nothing has a limit')).toBeVisible();
  await choose(page, 'Set a limit on', 'First B');
  await page.getByLabel('Most calls at once').fill('2');
  await expect(page.getByRole('note')).toContainText(/Node “B” has not reported any call.*180 seconds/);
  await page.getByRole('button', { name: 'Save' }).click();
  const row = page.getByRole('row', { name: /First/ });
  await expect(row).toContainText(/Has room.*0 of 2/);

  const contactsOfCall = async () => (await a.ask(api.sipPort, { to: '+4420' })).contacts.length;
  expect([await contactsOfCall(), await contactsOfCall(), await contactsOfCall()]).toEqual([2, 2, 1]);
  await expect(row).toContainText(/Full.*2 of 2/);
  await expectAccessible(page);
  await row.getByRole('link', { name: 'First' }).click();
  await expect(page.getByRole('region', { name: 'Details' })).toContainText(/CapacityFull.*2 of 2/);

  await openPage(page, 'Map');
  await page.getByRole('button', { name: 'Capacity' }).click();
  await expect(page.getByText('Full · 2 of 2')).toBeVisible();
  await expect(onMap(page, 'Node B, No limit')).toBeVisible();

  await goInPlace(page, `/test-route?srcNode=${a.id}&destUser=%2B4420`);
  await page.getByRole('tab', { name: 'Why' }).click();
  await expect(page.getByRole('tabpanel')).toContainText('“First” is full');
  await page.getByRole('tab', { name: 'Routes' }).click();

  await api.put(`/topology/node/${b.id}`, { maxCalls: 3 });
  await expect(page.getByRole('alert').filter({ hasText: 'A limit is reached' })).toBeVisible();

  await openWall(screen, api);
  await expect(screen.getByRole('group', { name: 'Capacity' })).toHaveText(/FullB3 of 3FullFirst2 of 2/);
});
