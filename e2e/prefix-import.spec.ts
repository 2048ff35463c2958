import { workbookOf } from '../src/testing/workbooks.ts';
import { expect, expectAccessible, signIn, test } from './fixtures.ts';

async function pick(page, label, name) {
  await page.getByRole('combobox', { name: label }).click();
  await page.getByRole('option', { name }).click();
}

async function importIntoNewGroup(page, name, buffer) {
  await signIn(page, '/prefix-groups?edit=attributeGroup');
  await page.getByRole('textbox', { name: 'Name' }).fill('Codes');
  await page
    .locator('input[type=file]')
    .setInputFiles({ name, mimeType: 'application/octet-stream', buffer });
  return page.getByRole('dialog', { name: `Import “${name}”` });
}

const storedIn = async (api) =>
  (await api.named('/routing/attributeGroup', 'Codes').catch(() => ({}))).values;

const RATES = workbookOf({
  Notes: [['Rates for 2026']],
  UK: [
    ['Country code', 'Area code', 'Other'],
    [44, 20, '201-205'],
    [44, 113, '4.42E+11'],
  ],
});

test.describe('on Trunkline', () => {
  test.use({ flags: '--empty' });

  test('a workbook is imported with a choice of sheet and columns, and its questions answered', async ({
    page,
    api,
  }) => {
    const dialog = await importIntoNewGroup(page, 'rates.xlsx', RATES);
    await pick(page, 'Sheet', 'UK');
    await expect(dialog).toContainText('Found 2 prefixes: 4420 and 44113.');
    await expect(dialog.getByRole('combobox', { name: 'Second column' })).toHaveText('2: Area code');
    await dialog.getByRole('textbox', { name: 'Prepend' }).fill('+');
    await expect(dialog).toContainText('+4420 and +44113');
    await pick(page, 'Second column', '3: Other');
    await expect(dialog.getByRole('alert')).toContainText('Line 2, “44 201-205”: The hyphen may');
    await pick(page, 'a hyphen', 'Makes a range');
    await expect(dialog).toContainText('Found 1 prefix: +4420[1-5].');
    await expectAccessible(page);
    await dialog.getByRole('button', { name: 'Add 1 prefix' }).click();
    await page.getByRole('button', { name: 'Create' }).click();
    await expect.poll(() => storedIn(api)).toEqual(['+4420[1-5]']);
  });

  test('a file from the Import page makes a new group, and the next one is added to it', async ({
    page,
    api,
  }) => {
    async function handOver(text) {
      await page
        .locator('input[type=file]')
        .setInputFiles({ name: 'Codes.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
      await page.getByRole('radio', { name: 'A list of prefixes' }).check();
      await page.getByRole('button', { name: 'Preview the prefixes' }).click();
    }
    await signIn(page, '/import');
    await handOver('Prefix\n+44 20');
    await expect(page.getByRole('textbox', { name: 'Name of the new group' })).toHaveValue('Codes');
    await page.getByRole('button', { name: 'Add 1 prefix' }).click();
    await expect(page.getByRole('gridcell', { name: '+4420' })).toBeVisible();
    await page.goBack();
    await handOver('Prefix\n+44 20\n+1-425\nTotal');
    await pick(page, 'Add to', 'Codes');
    await expect(page.getByText('The group already has 1 of them.')).toBeVisible();
    await page.getByRole('button', { name: 'Add 1 prefix' }).click();
    await expect.poll(() => storedIn(api)).toEqual(['+4420', '+1425']);
  });
});

test.describe('in front of a server that keeps to the guide', () => {
  test.use({ way: 'relay', flags: '--strict-api' });

  test('a text file is read in the browser', async ({ page, api, expectedErrors }) => {
    expectedErrors.push(/status of 404/);
    const dialog = await importIntoNewGroup(
      page,
      'rates.csv',
      Buffer.from('Rate,Code\n0.01,+44 20\n0.02,_011.'),
    );
    await dialog.getByRole('button', { name: 'Add 2 prefixes' }).click();
    await page.getByRole('button', { name: 'Create' }).click();
    await expect.poll(() => storedIn(api)).toEqual(['+4420', '011x']);
  });
});
