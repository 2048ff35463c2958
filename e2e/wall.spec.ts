import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startResponder } from '../src/sip/responder.ts';
import { expect, onMap, signIn, test, UNREACHABLE } from './fixtures.ts';
import { alarmsOn, openWall } from './wall.ts';

test('the server is killed under the wall: it says so, keeps its alarms, and recovers with those it missed', async ({
  page,
  api,
  expectedErrors,
}) => {
  expectedErrors.push(UNREACHABLE);
  await openWall(page, api);
  await expect(alarmsOn(page)).toHaveText([/Frankfurt/, /Mumbai/, /Chicago/, /Tokyo/]);
  await api.put(`/alarms/active/${(await api.named('/alarms/active', 'Sessions near capacity')).id}`, {
    shelvedUntil: '2100-01-01',
  });
  await expect(page.getByText('1 shelved')).toBeVisible();
  await page.evaluate(() => (window.isUntouched = true));
  await api.kill();
  await expect(page.getByRole('alert')).toHaveText(
    /No contact with the server\. What you see is 1[5-9] seconds old\./,
    { timeout: 25_000 },
  );
  await expect(alarmsOn(page)).toHaveText([/Frankfurt/, /Mumbai/, /Tokyo/]);

  // Held back, so that the alarm is surely raised before the wall is listening again.
  await page.route('**/ext/capabilities', (route) => route.abort());
  await api.restart();
  await api.post('/externals/alarm', { source: '<b>Missed</b>', severity: 'critical' });
  await page.unrouteAll();
  await expect(alarmsOn(page)).toHaveText([/<b>Missed<\/b>/, /Frankfurt/, /Mumbai/, /Tokyo/]);
  await expect(page.getByRole('alert')).toBeHidden();
  await expect(page.getByText('1 shelved')).toBeVisible();
  expect(await page.evaluate(() => window.isUntouched)).toBe(true);
});

test('a trunk that falls silent recolours the map and heads the list, explaining the call that it breaks, and is marked when it flaps', async ({
  page,
  api,
}) => {
  const device = await startResponder(0);
  await api.put('/ext/monitoring', { intervalSeconds: 1, missesForOutage: 2 });
  await api.put(`/topology/peerCon/${(await api.named('/topology/peerCon', 'Albion Telecom (London)')).id}`, {
    port: device.port,
  });
  await openWall(page, api, '?severity=MAJOR');
  device.answer = () => undefined;
  await expect(alarmsOn(page)).toHaveText([
    /Albion Telecom \(London\).*Peer connection unavailable.*Explains 1 alarm/,
    /Mumbai/,
  ]);
  await expect(onMap(page, 'VoIP peer Albion Telecom, Unavailable', 'img')).toBeVisible();
  device.answer = () => 200;
  await expect(onMap(page, 'VoIP peer Albion Telecom, Available', 'img')).toBeVisible();
  await expect(alarmsOn(page)).toHaveCount(1);
  for (const status of [503, 200]) {
    device.answer = () => status;
    await expect(alarmsOn(page)).toHaveCount(status === 200 ? 1 : 2);
  }
  device.answer = () => 503;
  await expect(alarmsOn(page).first()).toContainText('Flapping');
  device.close();
});

test('an administrator makes a display link and revokes it', async ({
  page,
  otherPage: screen,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 401/);
  await signIn(page, '/settings/display-links');
  await page.getByRole('button', { name: 'New display link' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Lobby');
  await page.keyboard.press('Enter');
  await screen.goto(await page.getByRole('textbox', { name: 'Link' }).inputValue());
  await screen
    .getByRole('button', { name: /Critical/ })
    .first()
    .click();
  await screen.reload();
  await expect(alarmsOn(screen)).toHaveText([/Frankfurt/]);

  await page.getByRole('button', { name: 'Done' }).click();
  await page.getByRole('button', { name: 'Revoke' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Revoke' }).click();
  await expect(screen.getByRole('alert')).toContainText('This display link has been revoked');
});

test.describe('with no sample', () => {
  test.use({ flags: '--empty' });

  test('“All clear” is said only of fresh data with nothing filtered out', async ({
    page,
    api,
    expectedErrors,
  }) => {
    expectedErrors.push(UNREACHABLE);
    await openWall(page, api, '?severity=CRITICAL');
    await expect(page.getByText('All clear')).toBeVisible();
    await api.post('/externals/alarm', { source: 'UPS', severity: 'minor' });
    await expect(page.getByText('1 alarm filtered out')).toBeVisible();
    await api.post('/externals/alarm', { source: 'UPS', severity: 'cleared' });
    await expect(page.getByText('All clear')).toBeVisible();
    await api.kill();
    await expect(page.getByText('Waiting for the server')).toBeVisible();
    await api.restart();
    await expect(page.getByText('All clear')).toBeVisible();
  });

  test('it fits 1080p and 4K, and pages through what does not fit', async ({ page, api }) => {
    await api.post(
      '/externals/alarms',
      Array.from({ length: 10 }, (_, index) => ({
        source: `Rack ${index}`,
        name: `Fault ${index}`,
        severity: 'major',
        description: 'long '.repeat(300),
      })),
    );
    await openWall(page, api);
    for (const [width, height] of [
      [3840, 2160],
      [1920, 1080],
    ]) {
      await page.setViewportSize({ width, height });
      await expect(alarmsOn(page).last()).toBeInViewport({ ratio: 1 });
      expect(await page.locator('.wall').evaluate((wall) => [wall.scrollWidth, wall.scrollHeight])).toEqual([
        width,
        height,
      ]);
    }
    await expect(alarmsOn(page)).toHaveText([/Rack 3/, /Rack 2/, /Rack 1/, /Rack 0/], { timeout: 20_000 });
    await api.post('/externals/alarm', { source: 'Fire', severity: 'critical' });
    await expect(alarmsOn(page).first()).toContainText('Fire', { timeout: 3000 });
  });

  test('a new alarm sounds once, if sound is on', async ({ page, api }) => {
    await page.addInitScript(() => {
      const { start } = OscillatorNode.prototype;
      window.chimes = 0;
      OscillatorNode.prototype.start = function () {
        window.chimes++;
        start.call(this);
      };
    });
    await openWall(page, api);
    async function chimesAfter(source, shown) {
      await api.post('/externals/alarm', { source, severity: 'major' });
      await expect(alarmsOn(page).first()).toContainText(shown);
      await page.evaluate(
        () => new Promise((resolve) => requestAnimationFrame(() => requestIdleCallback(resolve))),
      );
      return page.evaluate(() => window.chimes);
    }
    expect(await chimesAfter('Unheard', 'Unheard')).toBe(0);
    await page.getByRole('button', { name: 'Sound' }).click();
    await expect(page.getByRole('button', { name: 'Sound', exact: true, pressed: true })).toBeVisible();
    expect(await chimesAfter('Unheard', '2×')).toBe(0);
    expect(await chimesAfter('Heard', /^Heard/)).toBe(1);
  });

  test('it recovers from a render crash, which reaches the server’s log, and reloads after an upgrade', async ({
    page,
    api,
    expectedErrors,
  }) => {
    expectedErrors.push(/Broken on purpose/, UNREACHABLE);
    await openWall(page, api);
    await page.evaluate(() => {
      const { parse } = Date;
      window.mend = () => (Date.parse = parse);
      Date.parse = () => {
        throw new Error('Broken on purpose');
      };
    });
    await api.post('/externals/alarm', { source: 'UPS', severity: 'minor' });
    await expect(page.getByRole('alert')).toHaveText('The wall could not be drawn. Trying again.');
    await page.evaluate(() => void window.mend());
    await expect(alarmsOn(page)).toHaveText([/UPS/]);
    expect(readFileSync(join(api.folder, 'client.log'), 'utf8')).toMatch(
      /"operator":"NOC".*\/wall: Broken on purpose/,
    );

    await api.kill();
    // Only a server that is up can say that it is newer.
    await page.route('**/ext/capabilities', (route) =>
      route.fetch().then(
        async (response) => route.fulfill({ json: { ...(await response.json()), build: 'newer' } }),
        () => route.abort(),
      ),
    );
    await Promise.all([page.waitForEvent('load'), api.restart()]);
    await expect(alarmsOn(page)).toHaveText([/UPS/]);
  });
});
