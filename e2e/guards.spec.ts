import { twoTrunks } from '../src/testing/sip.ts';
import { expect, expectAccessible, openPage, signIn, test } from './fixtures.ts';

test.use({ flags: '--empty' });

test('a guard from a template is replayed, blocks a caller, and the caller is released', async ({
  page,
  api,
}) => {
  const { a } = await twoTrunks(api);
  const call = async (to = '+449001') => (await a.ask(api.sipPort, { from: '+15550100', to })).status;
  await expect.poll(() => call('+4420')).toBe(302);
  for (let count = 0; count < 5; count++) await call();
  const stored = async () =>
    (await api.get('/calls')).calls.filter((one) => JSON.stringify(one).includes('+449001'));
  await expect.poll(stored).toHaveLength(5);

  await signIn(page);
  await openPage(page, 'Guards');
  await page.getByRole('button', { name: 'New guard' }).click();
  const form = page.getByRole('dialog', { name: 'New guard' });
  await form.getByRole('button', { name: 'Premium numbers' }).click();
  await form.getByRole('combobox', { name: 'Then' }).click();
  await page.getByRole('option', { name: 'Block' }).click();
  await expect(form).toContainText('would have counted 5 and blocked 1 caller');
  await expect(form.getByRole('row').last()).toContainText('+15550100');
  await expectAccessible(page);
  await form.getByRole('button', { name: 'Create' }).click();
  await expect.poll(call, { intervals: [50] }).toBe(403);
  await expect(page.getByRole('row').filter({ hasText: 'Premium numbers' })).toContainText('Tripped');

  await openPage(page, 'Blocked callers');
  await page.getByRole('link', { name: '4 calls' }).click();
  await expect(page.getByRole('row').filter({ hasText: '+449001' }).first()).toBeVisible();
  await page.goBack();
  await page.getByRole('button', { name: 'More for +15550100' }).click();
  await page.getByRole('menuitem', { name: 'Release' }).click();
  await expect(page.getByText('No caller is blocked')).toBeVisible();
  await expect.poll(call).toBe(302);
});
