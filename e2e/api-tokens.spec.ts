import { clientFor } from '../src/testing/client.ts';
import { expect, expectAccessible, expectNothingCut, openPage, select, signIn, test } from './fixtures.ts';

test.use({ flags: '--empty' });

test('a security administrator makes and revokes a token, and ends a sign-in', async ({
  page,
  otherPage,
  api,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 401/);
  await api.signedInAs('MONITOR');
  await signIn(otherPage, '/nodes', 'MONITOR');
  await signIn(page, '/settings/api-tokens');
  await page.getByRole('button', { name: 'New API token' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Deploy');
  await select(page, 'Role', 'Administrator');
  await page.getByRole('button', { name: 'Create' }).click();
  const script = clientFor(
    api.url,
    `Bearer ${await page.getByRole('textbox', { name: 'Token' }).inputValue()}`,
  );
  await script.node('Leeds');
  await page.getByRole('button', { name: 'Done' }).click();
  await page.getByRole('button', { name: 'Edit' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Nightly');
  await page.getByRole('button', { name: 'Save' }).click();
  const row = page.getByRole('row', { name: /Nightly Administrator Valid/ });
  await expect(row).not.toContainText('Never');
  await expectAccessible(page);
  await row.getByRole('button', { name: 'Revoke' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Revoke' }).click();
  await expect(page.getByText('No API tokens yet')).toBeVisible();
  await expect(script.get('/topology/node')).rejects.toThrow('revoked');

  await openPage(page, 'Signed in');
  await expect(page.getByRole('row', { name: /^admin/ })).toContainText('This is you');
  const theirs = page.getByRole('row', { name: /^MONITOR Monitor Local password 127.0.0.1 Chrome on / });
  await expectNothingCut(page);
  await theirs.getByRole('button', { name: 'End sign-in' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'End sign-in' }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(theirs).toBeHidden();
  await expect(otherPage.getByLabel('Password')).toBeVisible();
});
