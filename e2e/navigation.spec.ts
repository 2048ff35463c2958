import { sections } from '../src/console/app/sections.ts';
import { expect, expectAccessible, onMap, openPage, railOf, signIn, tabsOf, test } from './fixtures.ts';

test.use({ viewport: { width: 1280, height: 720 } });

const listed = sections.flatMap(({ pages }) => pages).filter(({ isHidden }) => !isHidden);

const scrolls = (locator) =>
  locator.evaluateAll((all) =>
    all.some((one) => one.scrollHeight > one.clientHeight || one.scrollWidth > one.clientWidth),
  );

/** Clicks each entry of the rail, and gives the addresses that they and their tabs lead to. */
async function offeredPaths(page) {
  const paths = [];
  expect(await scrolls(railOf(page))).toBe(false);
  for (const entry of await railOf(page).getByRole('link').all()) {
    await expect(entry).toBeInViewport({ ratio: 1 });
    await entry.click();
    await expect(entry).toHaveAttribute('aria-current', 'true');
    expect(await scrolls(tabsOf(page))).toBe(false);
    const tabs = await tabsOf(page)
      .getByRole('link')
      .evaluateAll((all) => all.map((one) => one.pathname));
    paths.push(...(tabs.length > 0 ? tabs : [new URL(page.url()).pathname]));
  }
  return paths;
}

test('the rail and the tabs fit 1280 by 720, and lead to every page', async ({ page }) => {
  await signIn(page);
  expect(await offeredPaths(page)).toEqual(listed.map(({ path }) => path));

  await tabsOf(page).getByRole('link', { name: 'Licence' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Licence');
  await expect(tabsOf(page).locator('[aria-current]')).toHaveText('Licence');
  await expect(railOf(page).locator('[aria-current]')).toHaveText('System');
});

test.describe('in front of an ARM', () => {
  test.use({ flags: '--strict-api', way: 'relay' });

  test('a monitor is offered the pages that it may read there', async ({ page, api, expectedErrors }) => {
    expectedErrors.push(/status of 404/);
    await api.signedInAs('MONITOR');
    await signIn(page, '/', 'MONITOR');
    const readable = listed.filter(
      ({ needs }) => !needs || (needs.role === 'MONITOR' && !needs.path.startsWith('/ext/')),
    );
    expect(await offeredPaths(page)).toEqual(readable.map(({ path }) => path));
  });
});

test('? lists the shortcuts of the page that is shown, as the menu and Ctrl+K do', async ({ page }) => {
  const dialog = page.getByRole('dialog', { name: 'Keyboard shortcuts' });
  const row = (text) => dialog.getByRole('listitem').filter({ hasText: text });
  await signIn(page, '/map');
  await expect(onMap(page, 'Node London')).toBeVisible();
  await page.keyboard.press('?');
  await expect(dialog.getByRole('heading', { level: 3 })).toHaveText(['Everywhere', 'Changes', 'On the map']);
  await expect(row('Redo').locator('kbd')).toHaveText(['Ctrl', 'Shift', 'Z', 'Ctrl', 'Y']);
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  await openPage(page, 'Active alarms');
  await page.getByRole('searchbox').press('?');
  await expect(page.getByRole('searchbox')).toHaveValue('?');
  await expect(dialog).toBeHidden();
  await page.keyboard.press('Control+k');
  await page.keyboard.type('shortc');
  await page.getByRole('option', { name: 'Keyboard shortcuts' }).click();
  await expect(row('Find anything')).toBeVisible();
  await expect(row('Redo')).toBeHidden();
  await dialog.getByRole('button', { name: 'Close' }).click();
  await expect(dialog).toBeHidden();

  await page.getByRole('button', { name: 'admin' }).click();
  await page.getByRole('menuitem', { name: 'Keyboard shortcuts' }).click();
  await expect(dialog).toBeVisible();
});
