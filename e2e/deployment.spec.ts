import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { expectAccessible, openPage, REFUSED, signIn, test } from './fixtures.ts';

test('a configuration is exported, edited, previewed and imported, and a backup is downloaded', async ({
  page,
  api,
  expectedErrors,
}) => {
  await signIn(page, '/settings/backup');
  async function downloaded(button) {
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: button }).click(),
    ]);
    return readFileSync(await download.path());
  }
  const drop = (text) =>
    page
      .getByLabel('Drop a configuration file here')
      .setInputFiles({ name: 'a.json', mimeType: 'application/json', buffer: Buffer.from(text) });

  const file = JSON.parse(await downloaded('Export'));
  expectedErrors.push(REFUSED);
  await drop(JSON.stringify({ ...file, voipPeer: [...file.voipPeer, { name: 'Typo', colour: 1 }] }));
  await expect(page.getByText('VoIP peer “Typo”, colour: There is no such field.')).toBeVisible();
  await drop(JSON.stringify({ ...file, voipPeer: [...file.voipPeer, { name: 'Nordic Voice' }] }));
  await expect(page.getByRole('dialog')).toContainText('1 item to create, 0 to change and 0 to delete.');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByText('The file was imported.')).toBeVisible();
  await api.named('/topology/voippeer', 'Nordic Voice');
  expect(String((await downloaded('Download a backup')).subarray(0, 15))).toBe('SQLite format 3');

  await openPage(page, 'API reference');
  await page.getByRole('searchbox', { name: 'Search operations' }).fill('POST /routing/testRoute');
  await page.getByText('/routing/testRoute', { exact: true }).click();
  await expect(page.getByRole('table', { name: 'Body' })).toContainText('destUser');
});
