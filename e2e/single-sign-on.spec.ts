import { startProvider } from '../src/testing/oidc-provider.ts';
import { expect, expectAccessible, openPage, REFUSED, select, signIn, test as base } from './fixtures.ts';

const test = base.extend({
  provider: async ({ api, expectedErrors }, use) => {
    expectedErrors.push(/status of 401/, REFUSED);
    const provider = await startProvider(api.url);
    await use(provider);
    provider.stop();
  },
});
test.use({ flags: '--empty' });

const button = (page) => page.getByRole('link', { name: 'Continue with single sign-on' });

async function enterAccount(page, account) {
  await page.getByLabel('Account').fill(account);
  await page.keyboard.press('Enter');
}

async function signOn(page, account) {
  await button(page).click();
  await enterAccount(page, account);
}

async function signOut(page, userName) {
  await page.getByRole('button', { name: userName, exact: true }).click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(button(page)).toBeVisible();
}

test('someone with no role is refused, until their claim value is mapped', async ({
  page,
  otherPage,
  api,
  provider,
}) => {
  const { issuer, clientId, clientSecret } = provider.settings;
  await signIn(page);
  await openPage(page, 'Single sign-on');
  await expect(page.getByText(`${api.url}/login/sso`)).toBeVisible();
  await Promise.all([otherPage.waitForResponse(/oidc\/offer/), otherPage.goto('/alarms?search=rack')]);
  await expect(button(otherPage)).toBeHidden();

  await page.getByRole('button', { name: 'Edit' }).click();
  await page.getByLabel('On', { exact: true }).check();
  await page.getByLabel('Issuer').fill(issuer);
  await page.getByLabel('Client ID').fill(clientId);
  await page.getByLabel('Client secret').fill(clientSecret);
  await page.getByRole('button', { name: 'Test' }).click();
  await expect(page.getByText('did not refuse the client ID')).toBeVisible();
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('region', { name: 'OpenID Connect' })).toContainText(issuer);

  await otherPage.reload();
  await signOn(otherPage, 'nora');
  await expect(otherPage.getByRole('alert')).toContainText(/nora.* has no role/);
  await expectAccessible(otherPage);
  await expect(page.getByRole('region', { name: 'Last refused sign-in' })).toContainText('Canteen');

  await page.getByRole('button', { name: 'Edit' }).click();
  await page.getByRole('button', { name: 'Add a mapping' }).click();
  await page.getByLabel('Claim value').fill('Sales');
  await select(page, 'Role', 'Operator');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('Sales → Operator')).toBeVisible();

  await signOn(otherPage, 'nora');
  await expect(otherPage).toHaveURL('/alarms?search=rack');
  await otherPage.getByRole('button', { name: 'nora' }).click();
  await expect(otherPage.getByRole('menu')).toContainText('Operator');
  await expect(otherPage.getByRole('menu')).not.toContainText('Change password');
});

test('after sign-out, a replayed code, a wrong state and an expired code let nobody in', async ({
  page,
  api,
  provider,
}) => {
  await api.put('/ext/oidc', provider.settings);
  // A path that reads as another site's address is not returned to.
  await page.goto(`${api.url}/${provider.settings.issuer.replace('http:/', '')}`);
  const callback = page.waitForRequest(/login\/sso\?code=/);
  await signOn(page, 'ada');
  await expect(page).toHaveURL('/');
  await signOut(page, 'ada');

  await page.goto((await callback).url());
  await expect(page.getByRole('alert')).toContainText('already used');

  // The provider still knows ada, and asks all the same.
  await button(page).click();
  await expect(page.getByLabel('Account')).toBeVisible();
  await page.goto((await callback).url().replace('state=', 'state=wrong'));
  await expect(page.getByRole('alert')).toContainText('not begun in this browser');

  provider.expireCodes();
  await signOn(page, 'ada');
  await expect(page.getByRole('alert')).toContainText(/Redeeming the code failed.*invalid_grant/);
  expect(await page.evaluate(async () => (await fetch('/ARM/v1/topology/node')).status)).toBe(401);

  provider.stop();
  await button(page).click();
  await expect(page.getByRole('alert')).toContainText('Reaching the issuer failed');
  await signIn(page);
});

test('a sign-in that ends in the middle of a form is renewed in another tab', async ({
  page,
  api,
  provider,
}) => {
  await api.put('/ext/oidc', provider.settings);
  await page.goto('/settings/ntp?edit=ntpServer');
  await signOn(page, 'ada');
  await page.getByLabel('Name').fill('Half typed');
  await api.put('/ext/oidc', { roleClaim: 'roles' });

  const [tab] = await Promise.all([
    page.context().waitForEvent('page'),
    button(page).click({ timeout: 30_000 }),
  ]);
  await expect(page.getByText('Your sign-in has ended')).toBeHidden();
  await expect.poll(() => tab.isClosed()).toBe(true);
  await expect(page.getByLabel('Connection to the server')).toHaveText('Live');
  await expect(page.getByLabel('Name')).toHaveValue('Half typed');
});
