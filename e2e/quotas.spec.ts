import { twoTrunks } from '../src/testing/sip.ts';
import { choose, expect, expectAccessible, openPage, select, signIn, test } from './fixtures.ts';

test.use({ flags: '--empty' });

test('a new quota warns of a node that reports nothing, and shows on its trunk’s page', async ({
  page,
  api,
}) => {
  await twoTrunks(api);
  await signIn(page);
  await openPage(page, 'Quotas');
  await page.getByRole('button', { name: 'New quota' }).click();
  const form = page.getByRole('dialog');
  await form.getByRole('textbox', { name: 'Name' }).fill('Bundle');
  await form.getByRole('combobox', { name: 'Peer connections' }).fill('First');
  await page.getByRole('option', { name: /First/ }).click();
  await form.getByRole('spinbutton', { name: 'Minutes' }).fill('5000');
  await expect(form.getByRole('alert')).toContainText('No call has been reported by “B”.');
  await select(page, 'In each', 'Week');
  await select(page, 'Week starts on', 'Sunday');
  await choose(form, 'Time zone', 'Europe/London');
  await select(page, 'When used up', 'Send no more calls');
  await form.getByRole('button', { name: /^(Create|Save)/ }).click();
  await expect(form).toBeHidden();

  const row = page.getByRole('row', { name: /Bundle/ });
  await expect(row).toContainText('0 of 5,000 minutes (0%)');
  await expect(row).toContainText('A node reports no calls');
  expect(await api.get('/ext/quota')).toMatchObject([
    { period: 'WEEK', weekStartsOn: 'SUN', timeZone: 'Europe/London', action: 'BLOCK' },
  ]);
  await expectAccessible(page);

  await row.getByRole('link', { name: 'First' }).click();
  const details = page.getByRole('region', { name: 'Details' });
  await expect(details.getByRole('meter', { name: 'Used of Bundle' })).toBeVisible();
  await expect(details).toContainText('Too few calls to tell');
});
