import { expect } from '@playwright/test';
import { expectAccessible, signIn, test } from './fixtures.ts';

test.use({ flags: '--empty' });

test('a pattern is entered with its error, shown between slashes, and found by a number', async ({
  page,
  api,
}) => {
  const pattern = '^\\+1(425|206)\\d{6,7}$';
  const rule = await api.rule('Seattle', await api.group('Outbound'));
  await signIn(page, `/routing?edit=routingRule-${rule.id}`);
  await page.getByRole('button', { name: 'Numbers by regular expression' }).click();
  const input = page.getByRole('combobox', { name: 'Called pattern' });
  await input.fill('^\\+1(425');
  await expect(page.getByRole('dialog')).toContainText('is never closed');
  await input.fill(pattern);
  await input.press('Enter');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.getByRole('searchbox').fill('+1 (206) 555-0100');
  await expect(page.locator('mark')).toHaveText(`/${pattern}/`);
});

test('the tester shows which rules do not run after the first match', async ({ page, api }) => {
  const normalizationAttrs = [
    { regEx: '^(911)$', replacement: '$1' },
    { regEx: '^(\\d{3})$', replacement: '+12025550$1' },
  ];
  const { id } = await api.post('/normalization/group', { groupName: 'Dial plan', normalizationAttrs });
  await signIn(page, `/normalization?edit=normalizationGroup-${id}`);
  await page.getByLabel('Try a number').fill('911');
  await expect(page.getByText('It becomes +12025550911.')).toBeVisible();
  await page.getByLabel('Stop at the first rule that matches').check();
  await expect(page.getByText('It becomes 911.')).toBeVisible();
  await expect(page.getByRole('group', { name: 'Rule 2' })).toContainText('Not run: rule 1 matched first');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect.poll(async () => (await api.get(`/normalization/group/${id}`)).firstMatch).toBe(true);
});
