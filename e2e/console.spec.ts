import { readFileSync } from 'node:fs';
import { sections } from '../src/console/app/sections.ts';
import { PASSWORD } from '../src/testing/client.ts';
import {
  expect,
  expectAccessible,
  expectNothingCut,
  goInPlace,
  REFUSED,
  signIn,
  test,
  UNREACHABLE,
} from './fixtures.ts';

test('a wrong password is told, and a right one leads to the page that was asked for', async ({
  page,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 401/);
  await page.goto('/journal?q=sample');
  await page.getByLabel('User name').fill('admin');
  await page.getByLabel('Password').fill('guess');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toHaveText('The user name or the password is wrong.');
  await expectAccessible(page);
  await page.getByLabel('Password').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('row', { name: 'Loaded the sample network' })).toBeVisible();
  expect(await page.evaluate(() => JSON.stringify(localStorage) + document.cookie)).not.toMatch(
    /horse|trunkline-session/,
  );
  await page.getByRole('button', { name: 'admin' }).click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(page).toHaveURL(/\/login/);
});

const allPages = sections.flatMap(({ pages }) => pages);

for (const half of [0, 1]) {
  test(`every page opens, cuts no text at 1280 pixels, and is accessible in both themes: half ${half + 1}`, async ({
    page,
  }) => {
    test.slow();
    await page.setViewportSize({ width: 1280, height: 900 });
    await signIn(page, '/nodes');
    for (const { path, title } of allPages.filter((_, index) => index % 2 === half)) {
      const before = await page.title();
      await goInPlace(page, path);
      await expect(page, title).not.toHaveTitle(before);
      await expect(page.getByText('Connecting')).toBeHidden();
      await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
      await expect(page.getByRole('progressbar')).toHaveCount(0);
      await expectNothingCut(page);
      for (const colorScheme of ['light', 'dark'] as const) {
        await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
        await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
        // Only colours differ between the two.
        await expectAccessible(
          page,
          colorScheme === 'dark' ? ['color-contrast', 'link-in-text-block'] : undefined,
        );
      }
    }
  });
}

test.describe('a form', () => {
  async function editFrance(page, api) {
    const rule = await api.named('/routing/routingRule', 'France');
    await signIn(page, `/routing?edit=routingRule-${rule.id}`);
    const name = page.getByRole('textbox', { name: 'Name' });
    return {
      path: `/routing/routingRule/${rule.id}`,
      name,
      save: page.getByRole('button', { name: 'Save' }),
    };
  }

  test('shows a refusal at its field, and asks before dropping edits', async ({
    page,
    api,
    expectedErrors,
  }) => {
    expectedErrors.push(REFUSED);
    const { name, save } = await editFrance(page, api);
    await name.fill('Germany');
    await save.click();
    await expect(name).toHaveAccessibleDescription(
      'Another routing rule in this group is already named “Germany”.',
    );
    await page.keyboard.press('Escape');
    await page.getByRole('button', { name: 'Keep editing' }).click();
    await expect(name).toHaveValue('Germany');
    await page.getByRole('button', { name: 'Cancel' }).click();
    await page.getByRole('button', { name: 'Drop edits' }).click();
    await expect(name).toBeHidden();
  });

  test('does not overwrite someone else’s change', async ({ page, api, expectedErrors }) => {
    expectedErrors.push(REFUSED);
    const { path, name, save } = await editFrance(page, api);
    await name.fill('France and Monaco');
    await api.put(path, { adminState: 'LOCKED' });
    await save.click();
    await page.getByRole('button', { name: 'Load theirs' }).click();
    await expect(page.getByRole('checkbox', { name: 'Locked' })).toBeChecked();
    await save.click();
    await expect(name).toBeHidden();
    expect(await api.get(path)).toMatchObject({ name: 'France and Monaco', adminState: 'LOCKED' });
  });

  test('keeps what was typed when the sign-in ends', async ({ page, api, expectedErrors }) => {
    expectedErrors.push(/status of 401/);
    const { path, name, save } = await editFrance(page, api);
    await name.fill('France and Monaco');
    const button = await save.elementHandle();
    await page.context().clearCookies();
    // A refresh in the background may be the first to find out, and then its dialog covers the button.
    await button.dispatchEvent('click');
    await page.getByLabel('Password').fill(PASSWORD);
    await page.getByRole('button', { name: 'Sign in' }).click();
    await save.click();
    await expect.poll(async () => (await api.get(path)).name).toBe('France and Monaco');
  });
});

test('a grid keeps its data through an outage, and catches up by itself', async ({
  page,
  api,
  expectedErrors,
}) => {
  expectedErrors.push(UNREACHABLE);
  await signIn(page, '/alarms');
  const known = page.getByRole('row', { name: /Power supply failed/ });
  await expect(known).toBeVisible();
  await api.kill();
  await expect(page.getByText(/This is how things stood \d+ seconds? ago/)).toBeVisible();
  await expect(known).toBeVisible();
  await api.restart();
  await api.post('/externals/alarm', { source: '<img src=x>', severity: 'major' });
  await expect(page.getByRole('row', { name: '<img src=x>' })).toBeVisible();
  await expect(page.getByText('This is how things stood')).toBeHidden();
});

test('a grid’s search is in the address, its columns are remembered, and its export is what it shows', async ({
  page,
  api,
}) => {
  await api.post('/externals/alarm', { source: '+4420', description: '=cmd()', severity: 'minor' });
  await signIn(page, '/alarms');
  await page.getByRole('searchbox').fill('+4420');
  await page.getByRole('button', { name: 'Choose columns' }).click();
  await page.getByRole('menuitemcheckbox', { name: 'Raised' }).click();
  await expect(page).toHaveURL(/q=%2B4420/);
  await page.reload();
  await expect(page.getByText('1–1 of 1')).toBeVisible();
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export as CSV' }).click();
  const lines = readFileSync(await (await download).path(), 'utf8')
    .trim()
    .split('\r\n');
  expect(lines).toEqual([
    expect.stringMatching(/^Severity,Source,Alarm,Description/),
    expect.stringMatching(/^Minor,'\+4420,External alarm,'=cmd\(\)/),
  ]);
});

test('at 1280 pixels no name or number of a user is cut off, and panels are accessible', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 800 });
  await signIn(page, '/users');
  await expect(page.getByRole('row', { name: 'San Francisco reception' })).toBeVisible();
  await page.emulateMedia({ colorScheme: 'dark', reducedMotion: 'reduce' });
  await page.getByRole('button', { name: 'New user' }).hover();
  await expectAccessible(page, ['color-contrast']);
  await expectNothingCut(page);
  await page.getByRole('link', { name: 'Calls', exact: true }).click();
  await page.getByRole('gridcell', { name: 'Answered' }).first().click();
  await expect(page.getByRole('application').getByRole('img', { name: /^Node/ }).first()).toBeVisible();
  await expectAccessible(page);
});

test('a monitor sees no control that it may not use', async ({ page, api }) => {
  await api.signedInAs('MONITOR');
  await signIn(page, '/routing', 'MONITOR');
  await expect(page.getByRole('row', { name: 'Emergency from London' })).toBeVisible();
  await expect(page.getByRole('button', { name: /^(New|Move|Remove)/ })).toHaveCount(0);
  await page.goto('/alarms');
  await expect(page.getByRole('row', { name: /Power supply failed/ })).toBeVisible();
  await expect(page.getByRole('button', { name: /^Acknowledge$/ })).toHaveCount(0);
});

test('the sample can be removed from its banner', async ({ page }) => {
  await signIn(page, '/routing');
  await page.getByRole('button', { name: 'Remove the sample' }).click();
  await page.getByRole('button', { name: 'Remove', exact: true }).click();
  await expect(page.getByRole('heading', { name: 'No rules yet' })).toBeVisible();
  await expect(page.getByText('This is a sample network')).toBeHidden();
});

test.describe('against a server that keeps to the guide', () => {
  test.use({ flags: '--strict-api' });

  test('the console polls', async ({ page, api, expectedErrors }) => {
    expectedErrors.push(/status of 404/);
    await signIn(page, '/alarms');
    await expect(page.getByText('Polling')).toBeVisible();
    await api.post('/externals/alarm', { source: 'Rack 4', severity: 'major' });
    await expect(page.getByRole('row', { name: /Rack 4/ })).toBeVisible();
    await page.keyboard.press('Control+k');
    await page.keyboard.type('call');
    await expect(page.getByRole('option', { name: /^Call records/ })).toBeVisible();
    await expect(page.getByRole('option', { name: /^Saved calls/ })).toHaveCount(0);
  });
});
