import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { startPagedDirectory } from '../src/testing/paged-directory.ts';
import { choose, drag, expectAccessible, openPage, select, signIn, test } from './fixtures.ts';

test.describe('from an empty system', () => {
  test.use({ flags: '--empty' });

  test('an imported user’s extension is rewritten by Policy Studio, and routed by their group', async ({
    page,
    api,
  }) => {
    const node = await api.node('Leeds');
    const [cheap, best] = [await api.trunk('Cheap', node), await api.trunk('Best', node)];
    const group = await api.group('Outbound');
    const rule = await api.rule('For the board', group, { actions: [{ peerConnectionId: best.id }] });
    await api.rule('For the rest', group, { actions: [{ peerConnectionId: cheap.id }] });
    await api.post('/identity/dicAttribute', { name: 'Department' });
    const button = (name) => page.getByRole('button', { name, exact: true }).click();
    const create = async () => {
      await button('Create');
      await expect(page.getByRole('dialog')).toBeHidden();
    };

    await signIn(page, '/file-repositories?edit=fileRepository');
    await page.getByRole('textbox', { name: 'Name', exact: true }).fill('Staff');
    await create();
    await button('Import a file');
    const csv =
      'Staff list\r\nNAME;Extension;Phone;department\r\nZoë;0100;+15550100;Board\r\nBo;0101;+15550101;Sales\r\nCy;0102;1.55501E+07;Sales\r\n';
    await page
      .getByLabel('Drop a CSV file or a workbook here')
      .setInputFiles({ name: 'staff.csv', mimeType: 'text/csv', buffer: Buffer.from(csv, 'latin1') });
    for (const header of ['Extension', 'Phone']) {
      await select(page, header, `New property “${header}”`);
      await expect(page.getByRole('combobox', { name: header })).toHaveText(header);
    }
    await expect(page.getByRole('tabpanel')).toContainText(/Line 5.*A spreadsheet has rewritten/);
    await expectAccessible(page);
    await button('Import');
    await expect(page.getByRole('dialog')).toContainText('2 added');

    await page.goto('/user-groups?edit=userGroup');
    await page.getByRole('textbox', { name: 'Name' }).fill('Board');
    await select(page, 'Found by', 'Phone');
    await expect(page.getByRole('dialog').getByRole('status')).toContainText('2 users');
    await button('Add a condition');
    await select(page, 'Property', 'Department');
    await page.getByRole('combobox', { name: 'Values' }).fill('board');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('dialog').getByRole('status')).toHaveText('1 userZoë');
    await create();

    await page.goto('/policy-studio?edit=policyRule');
    await page.getByRole('textbox', { name: 'Name' }).fill('Direct number');
    await button('Add a search');
    await choose(page, 'In any of these properties', 'Extension');
    await button('Add a change');
    await choose(page, 'To the user’s', 'Phone');
    await create();

    await page.goto(`/routing?edit=routingRule-${rule.id}`);
    await button('Users and security score');
    await choose(page, 'From a user of', 'Board');
    await button('Save');
    await expect(page.getByRole('row', { name: /For the board/ })).toContainText('Board');

    await page.goto('/test-route');
    await choose(page, 'Coming from', 'Leeds');
    await page.getByLabel('Calling number').fill('0100');
    await page.getByLabel('Called number').fill('+4420');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('tabpanel')).toContainText('0100 → +15550100');
    await expect(page.getByRole('list', { name: 'Routes' }).getByRole('listitem').first()).toContainText(
      'Best',
    );
    await page.getByRole('tab', { name: /Why/ }).click();
    await expect(page.getByRole('list', { name: 'Policy rules read' })).toContainText(
      'It found the user “Zoë”.',
    );
  });
});

test('users are searched, sorted, edited and exported, and policy rules are dragged into order', async ({
  page,
  api,
}) => {
  await signIn(page, '/users?q=london&sort=-Extension');
  await expect(page.getByRole('row').nth(1)).toContainText('London board room');
  await page.getByRole('gridcell', { name: 'London finance' }).click();
  await page.getByRole('textbox', { name: 'Floor' }).fill('Roof');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('row', { name: /London finance/ })).toContainText('Roof');

  const downloading = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export as CSV' }).click();
  const lines = readFileSync(await (await downloading).path(), 'utf8')
    .trim()
    .split('\r\n');
  expect(lines).toHaveLength(9);
  expect(lines).toContain("London finance,LOCAL,4506,'+442079460006,Finance,London office,Roof");

  await openPage(page, 'Policy Studio');
  await drag(
    page,
    page.getByRole('button', { name: 'Move Dial by extension' }),
    page.getByRole('button', { name: 'Move Show the direct number' }),
  );
  await expect.poll(async () => (await api.get('/callSetupRule'))[0].name).toBe('Dial by extension');
  await expect(page.getByRole('row').nth(1)).toContainText('Dial by extension');
});

test.describe('a large removal', () => {
  test.use({ flags: '--empty' });
  const namesOf = (count) => Array.from({ length: count }, (_, number) => `User ${number}`);
  const button = (page, name) => page.getByRole('button', { name, exact: true }).click();

  test('by a sync is declined where it was started, and later confirmed from its row', async ({
    page,
    api,
  }) => {
    const directory = await startPagedDirectory([namesOf(40)]);
    await api.post('/identity/server', { name: 'Staff', host: '127.0.0.1', port: directory.port });
    await expect.poll(() => api.get('/identity/user/count')).toBe(40);
    directory.pages = [namesOf(4)];
    await signIn(page, '/ldap-servers');
    const row = page.getByRole('row', { name: /Staff/ });
    async function syncAndAnswer(answer) {
      await button(page, 'More for Staff');
      await page.getByRole('menuitem', { name: 'Sync all users' }).click();
      await expect(page.getByRole('dialog')).toContainText('Remove 36 of the 40 users of “Staff”?');
      await expectAccessible(page);
      await button(page, answer);
      await expect(page.getByRole('dialog')).toBeHidden();
    }

    await syncAndAnswer('Keep them');
    await expect(row).toContainText(/Available.*40/);
    await syncAndAnswer('Decide later');
    await expect(row).toContainText(/Removal held.*36 of the 40 users would be removed/);
    await button(page, 'Review');
    await button(page, 'Remove 36 users');
    await expect(page.getByRole('alert')).toContainText('36 removed');
    expect(await api.get('/alarms/active')).toBeUndefined();
    directory.stop();
  });

  test('by a script’s file is confirmed in the preview', async ({ page, api }) => {
    const { id } = await api.post('/identity/fileRepository', { name: 'Staff' });
    const fileOf = (count) => Buffer.from(['Name', ...namesOf(count)].join('\n'));
    for (const count of [40, 4])
      await api.finished(await api.post(`/ext/fileRepository/${id}/upload`, fileOf(count)));
    await signIn(page, '/file-repositories');
    await expect(page.getByRole('row', { name: /Staff/ })).toContainText('Removal held');
    await button(page, 'Review');
    await expectAccessible(page);
    await button(page, 'Choose the file again');
    await page
      .getByLabel('Drop a CSV file or a workbook here')
      .setInputFiles({ name: 'staff.csv', mimeType: 'text/csv', buffer: fileOf(4) });
    await expect(page.getByRole('alert')).toContainText('would remove 36 of the 40 users');
    await expectAccessible(page);
    await button(page, 'Import and remove 36 users');
    await expect(page.getByRole('dialog')).toContainText('36 removed');
    expect(await api.get('/alarms/active')).toBeUndefined();
  });
});
