import { X509Certificate } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { expect } from '@playwright/test';
import { PASSWORD } from '../src/testing/client.ts';
import { freePort } from '../src/testing/free-port.ts';
import { iniWith, startTestMediant } from '../src/testing/mediant.ts';
import { expectAccessible, onMap, openPage, REFUSED, select, signIn, test } from './fixtures.ts';
test.use({ flags: '--empty' });

const save = (page, name = 'Create') => page.getByRole('button', { name, exact: true }).click();

test('an operator is added, changes their password, and is out as soon as they are removed', async ({
  page,
  otherPage,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 401/, REFUSED);
  await signIn(page, '/settings/operators');
  await page.getByRole('button', { name: 'New operator' }).click();
  await page.getByRole('textbox', { name: 'User name' }).fill('mo');
  await select(page, 'Role', 'Monitor');
  await page.getByLabel('Password').fill(PASSWORD);
  await save(page);
  await expect(page.getByRole('row', { name: /mo Monitor/ })).toBeVisible();

  await signIn(otherPage, '/settings/ntp', 'mo');
  await expect(otherPage.locator('a[href="/settings/operators"]')).toBeHidden();
  await otherPage.getByRole('button', { name: 'mo', exact: true }).click();
  await otherPage.getByRole('menuitem', { name: 'Change password…' }).click();
  await otherPage.getByLabel('Current password').fill('guess');
  for (const label of ['New password', 'New password again'])
    await otherPage.getByLabel(label, { exact: true }).fill('new');
  await save(otherPage, 'Change');
  await expect(otherPage.getByText('That is not your password.')).toBeVisible();
  await otherPage.getByLabel('Current password').fill(PASSWORD);
  await save(otherPage, 'Change');
  await expect(otherPage.getByText('Changed your password.')).toBeVisible();

  await page.getByRole('button', { name: 'More for mo' }).click();
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await save(page, 'Delete');
  await expect(otherPage.getByRole('button', { name: 'Sign in' })).toBeVisible({ timeout: 15_000 });
});

test('a Mediant is added by address and synced, and an INI file is dropped on the map', async ({ page }) => {
  const device = await startTestMediant({ cleanUp: () => undefined });
  await signIn(page, '/nodes');
  await page.getByRole('button', { name: 'New node' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Leeds');
  await page.getByRole('textbox', { name: 'Address' }).fill(device.draft.ipAddr);
  await select(page, 'Protocol', 'HTTP');
  await save(page);
  await page.getByRole('link', { name: 'Map' }).click();
  await expect(onMap(page, 'VoIP peer Trunk group 10')).toBeVisible();

  device.script.ini = () => iniWith({ groups: [[1, 'Teams']] });
  await onMap(page, 'Node Leeds').click();
  await page.getByRole('button', { name: 'Tools' }).click();
  await page.getByRole('menuitem', { name: 'Sync all nodes' }).click();
  await expect(page.getByText('Synced 1 node.')).toBeVisible();
  await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
  await expect(page.getByRole('complementary', { name: 'Leeds' })).toContainText(
    /Mediant 800.*Gone from the device/,
  );

  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'York.ini'));
    return transfer;
  }, iniWith());
  await page.getByRole('application').dispatchEvent('drop', { dataTransfer, clientX: 500, clientY: 300 });
  await save(page);
  await expect(onMap(page, 'Node York')).toBeVisible();
  device.stop();
});

test('a sign-in server is tried before it is saved, and the settings keep what is typed', async ({
  page,
  api,
  expectedErrors,
}) => {
  expectedErrors.push(REFUSED);
  await signIn(page, '/settings/sign-in');
  await page.getByRole('region', { name: 'RADIUS' }).getByRole('button', { name: 'Edit' }).click();
  const fields = {
    Host: '127.0.0.1',
    Port: String(await freePort()),
    'Shared secret': 'shared',
    Account: 'ada',
    'Its password': 'x',
  };
  for (const [label, value] of Object.entries(fields))
    await page.getByLabel(label, { exact: true }).fill(value);
  await save(page, 'Test');
  await expect(page.getByRole('alert')).toContainText('nothing listens on that port');
  await expectAccessible(page);
  await save(page, 'Save');
  await expect(page.getByRole('region', { name: 'RADIUS' })).toContainText('127.0.0.1');

  await openPage(page, 'Certificates');
  await page.getByRole('button', { name: 'New certificate' }).click();
  await page.getByLabel('Alias', { exact: true }).fill('Root');
  const { raw } = new X509Certificate(rootCertificates[0]);
  await page
    .getByLabel('Drop a certificate here')
    .setInputFiles({ name: 'root.der', mimeType: 'application/octet-stream', buffer: raw });
  await expect(page.getByRole('textbox', { name: 'Certificate', exact: true })).toHaveValue(
    raw.toString('base64'),
  );
  await save(page);
  await expect(page.getByRole('row', { name: /Root.*CN=/ })).toBeVisible();

  await openPage(page, 'Analytics');
  await page.getByRole('button', { name: 'Edit' }).click();
  await page.getByLabel('Password').fill('secret');
  await save(page, 'Save');
  await expect.poll(async () => (await api.get('/configuration/analytics')).hasPassword).toBe(true);
  await page.getByRole('button', { name: 'Restore the defaults' }).click();
  await save(page, 'Restore');
  await expect(page.getByText('Not set, so it cannot sign in')).toBeVisible();
});
