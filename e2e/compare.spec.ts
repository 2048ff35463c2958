import { comparedNetwork } from '../src/testing/comparison.ts';
import { expect, expectAccessible, openPage, signIn, test } from './fixtures.ts';

test.use({ flags: '--empty' });

const CALLS = `Time,Called number,Incoming trunk,Outgoing trunk
2026-03-02 09:00,+442079460001,Phones,First
2026-03-02 09:01,+442079460002,Phones,First
2026-03-02 09:02,+4930000000,Phones,Second
2026-03-02 09:03,+447700900001,Phones,Third
2026-03-02 09:04,,Phones,First
`;

test('a file of calls is compared with a locked group, which is then unlocked', async ({ page, api }) => {
  const { group } = await comparedNetwork(api);
  await signIn(page);
  await openPage(page, 'Compare');
  await expect(page.getByText('No calls to compare')).toBeVisible();
  await page
    .getByLabel('Drop a file of past calls here')
    .setInputFiles({ name: 'march.csv', mimeType: 'text/csv', buffer: Buffer.from(CALLS) });
  await expect(page.getByRole('heading', { name: '75% agree' })).toBeVisible();
  await expect(page.getByText('Line 6: It has no called number.')).toBeVisible();
  await expectAccessible(page);

  await page.getByLabel('Include locked groups').uncheck();
  await expect(page.getByRole('heading', { name: '0% agree' })).toBeVisible();
  await page.getByLabel('Include locked groups').check();

  const notice = page.getByRole('group', { name: 'Imported' });
  await notice.getByRole('button', { name: 'Unlock' }).click();
  await expect(notice).toBeHidden();
  expect((await api.get(`/routing/routingGroup/${group.id}`)).adminState).toBe('UNLOCKED');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(notice).toBeVisible();

  await page.getByRole('link', { name: '+447700900001' }).click();
  await expect(page.getByRole('region', { name: 'Result' })).toContainText('First');
  await page.goBack();
  await expect(page.getByRole('heading', { name: '75% agree' })).toBeVisible();
});
