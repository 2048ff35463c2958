import { expect } from '@playwright/test';
import { workbookOf } from '../src/testing/workbooks.ts';
import { select, signIn, test } from './fixtures.ts';

test.use({ flags: '--empty' });

test('a workbook that is dropped on the Import page gives the users of the chosen sheet', async ({
  page,
}) => {
  const buffer = workbookOf({
    Cover: [['Staff list']],
    People: [
      ['First name', 'Last name', 'Phone'],
      ['Ada', 'Lee', '+1 (425) 555-0100'],
    ],
  });
  const button = (name) => page.getByRole('button', { name, exact: true }).click();
  await signIn(page, '/import');
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'Staff.xlsx', mimeType: 'application/zip', buffer });
  await page.getByRole('radio', { name: /users/ }).check();
  await button('Preview the users');
  await button('Preview');
  await select(page, 'Sheet', 'People');
  await select(page, 'Phone', 'New property “Phone”');
  await expect(page.getByRole('tab', { name: 'To add (1)' })).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByRole('tabpanel')).toContainText('555-0100');
  await button('Import');
  await expect(page.getByRole('dialog')).toContainText('1 added');
  await button('Close');
  await expect(page.getByRole('row', { name: /Ada Lee/ })).toContainText('+1 (425) 555-0100');
});
