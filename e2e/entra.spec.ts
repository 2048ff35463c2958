import { startGraph } from '../src/testing/graph.ts';
import { expect, expectAccessible, openPage, signIn, test } from './fixtures.ts';

test.use({ flags: '--empty' });

test('a tenant is tested, saved and synced, and its users show it as their origin', async ({
  page,
  api,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 4\d\d/);
  let stop;
  const graph = await startGraph((cleanUp) => (stop = cleanUp));
  const ada = graph.add('Ada Lee', { businessPhones: ['+1 425 555 0100'], department: 'Sales' });
  graph.add('Bo Chen');
  for (const name of ['Phone', 'Department']) await api.post('/identity/dicAttribute', { name });
  await api.post('/identity/user', { name: 'Lobby' });
  const button = (name) => page.getByRole('button', { name, exact: true }).click();
  const form = page.getByRole('dialog');

  await signIn(page, '/users');
  await openPage(page, 'Entra ID');
  await button('New Entra tenant');
  const { tenantId, clientId, clientSecret, loginUrl, graphUrl } = graph.settings;
  for (const [label, value] of Object.entries({
    'Login address': loginUrl,
    'Graph address': graphUrl,
    Name: 'Contoso',
    'Tenant ID': tenantId,
    'Client ID': clientId,
    'Client secret': clientSecret,
  }))
    await form.getByLabel(label, { exact: true }).fill(value);
  graph.hasConsent = false;
  await button('Test the connection');
  await expect(form.getByRole('alert')).toContainText('Checking the permission failed');
  graph.hasConsent = true;
  await button('Test the connection');
  await expect(form.getByRole('alert')).toContainText('Ada Lee · +1 425 555 0100 · Sales');
  await expectAccessible(page);
  await button('Create');

  const row = page.getByRole('row', { name: /Contoso/ });
  await expect(row).toContainText('All users: 2 added');
  graph.edit(ada, { department: 'Legal' });
  await button('More for Contoso');
  await page.getByRole('menuitem', { name: 'Sync now' }).click();
  await expect(form.getByRole('alert')).toContainText('1 changed');
  await page.keyboard.press('Escape');
  await expect(row).toContainText('Changes: 0 added, 1 changed');

  await row.getByRole('link', { name: '2' }).click();
  await expect(page.getByRole('combobox', { name: 'Origin' })).toContainText('Contoso');
  await expect(page.getByRole('row', { name: /Ada Lee/ })).toContainText(/Legal.*Contoso/);
  await expect(page.getByRole('row', { name: /Lobby/ })).toBeHidden();
  stop();
});
