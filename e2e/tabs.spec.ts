import { launchOptions } from '../scripts/chromium.js';
import { expect, signIn, test } from './fixtures.ts';
import { alarmsOn, openWall } from './wall.ts';

// Plain HTTP at a name that is not localhost is not a secure context, and lacks much that tabs could share with.
const HOST = 'noc.test';
const NEEDS_HTTPS = /Cross-Origin-Opener-Policy header has been ignored/;
const options = launchOptions();
test.use({
  flags: '--empty',
  baseURL: ({ api }, use) => use(api.url.replace('127.0.0.1', HOST)),
  launchOptions: {
    ...options,
    args: options.args.map((arg) => arg.replace('MAP *', `MAP ${HOST} 127.0.0.1, MAP *`)),
  },
});

test('ten tabs are all live, whichever of them closes, freezes, signs out or is revoked', async ({
  page,
  context,
  api,
  watch,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 401/, NEEDS_HTTPS);
  async function newTab() {
    const tab = await context.newPage();
    watch(tab);
    return tab;
  }
  async function expectLive(tabs, source) {
    await api.post('/externals/alarm', { source, severity: 'major' });
    for (const tab of tabs) await expect(tab.getByRole('main').getByText(source).first()).toBeVisible();
  }
  await signIn(page, '/alarms');
  expect(await page.evaluate(() => 'locks' in navigator)).toBe(false);
  const [second, wall] = [await newTab(), await newTab()];
  await second.goto('/alarms');
  await wall.goto('/wall');
  const screens = [];
  const links = [];
  while (screens.length < 7) {
    screens.push(await newTab());
    links.push(await openWall(screens.at(-1), api, '', { name: `Screen ${screens.length}` }));
  }
  await expectLive([page, second, wall, ...screens], 'All ten');

  await page.close();
  await screens.shift().close();
  const devTools = await context.newCDPSession(wall);
  await devTools.send('Debugger.enable');
  await devTools.send('Debugger.pause');
  await expectLive([second, ...screens], 'First closed');
  await devTools.detach();
  await expect(alarmsOn(wall)).toHaveCount(2);

  // This one did not open the stream, so the server has no reason to end that.
  await api.delete(`/ext/displayLink/${links.at(-1).id}`);
  const revoked = screens.pop();
  await expect(revoked.getByRole('alert')).toContainText('This display link has been revoked');
  await second.getByRole('button', { name: /admin/ }).click();
  await second.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(wall.getByRole('alert')).toContainText(/Sign in/);
  await expectLive(screens, 'Signed out');
  for (const tab of [wall, revoked]) await expect(alarmsOn(tab)).toHaveCount(2);
});

test('a browser without shared workers is live too', async ({ page, api, expectedErrors }) => {
  expectedErrors.push(NEEDS_HTTPS);
  await page.addInitScript(() => delete window.SharedWorker);
  await openWall(page, api);
  await expect(page.getByText('All clear')).toBeVisible();
  await api.post('/externals/alarm', { source: 'UPS', severity: 'minor' });
  await expect(alarmsOn(page)).toHaveText([/UPS/]);
});
