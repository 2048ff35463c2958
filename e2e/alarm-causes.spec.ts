import { startResponder } from '../src/sip/responder.ts';
import { expect, expectAccessible, openPage, select, signIn, test } from './fixtures.ts';

test.describe('a dead site among 300 alarms', () => {
  test.use({ flags: '--empty' });

  test.beforeEach(async ({ api }) => {
    const device = await startResponder(0);
    await api.put('/ext/monitoring', { intervalSeconds: 1, missesForOutage: 2 });
    const node = await api.node('Leeds', {
      monitor: 'SIP_OPTIONS',
      routingInterfaces: { name: 'Core', controlIpAddr: '127.0.0.1', udpPort: device.port },
    });
    for (let index = 1; index <= 8; index++)
      await api.trunk(`Trunk ${index}`, node, {
        address: '127.0.0.1',
        port: device.port,
        monitor: 'SIP_OPTIONS',
      });
    await device.close();
    await expect.poll(async () => (await api.get('/alarms/active'))?.length).toBe(9);
    const storm = Array.from({ length: 291 }, (_, index) => ({
      source: `Phone ${index}`,
      name: 'Not registered',
      severity: 'major',
    }));
    await api.post('/externals/alarms', storm);
  });

  test('is the first row, and all are acknowledged in two clicks', async ({ page, api }) => {
    await signIn(page);
    await page.getByRole('navigation').getByRole('link', { name: 'Alarms', exact: true }).click();
    await expect(page.locator('[data-rowindex]')).toHaveText([
      /Leeds.*Node unavailable.*Explains 8 alarms · 8 trunks/,
      /291 sources.*Not registered.*291 alarms/,
    ]);
    await page.getByRole('button', { name: 'Acknowledge all 300' }).click();
    await expect(page.getByText('Acknowledged 300 alarms.')).toBeVisible();
    expect(await api.get('/alarms/active?filter=(isAcknowledged=false)')).toBeUndefined();
    expect((await api.journal())[0].description).toBe('Acknowledged 300 alarms');

    await page.getByText('Node unavailable').click();
    await page.getByRole('button', { name: 'Trunk 3: Peer connection unavailable' }).click();
    await expect(page.getByRole('complementary')).toContainText('Caused byLeeds: Node unavailable');
    await expectAccessible(page);
    await page.getByRole('checkbox', { name: 'Group' }).uncheck();
    await expect(page.getByText('1–100 of 300')).toBeVisible();
  });

  test('is a card on a phone, where a notification’s link lands too', async ({ page, api }) => {
    const { id } = await api.named('/alarms/active', 'Node unavailable');
    await signIn(page, `/alarms?alarm=${id}`);
    await page.setViewportSize({ width: 375, height: 700 });
    const panel = page.getByRole('complementary', { name: 'Node unavailable' });
    await expect(panel.getByRole('button', { name: 'Acknowledge' })).toBeInViewport();
    await panel.getByRole('button', { name: 'Close' }).click();
    const card = page.getByRole('article', { name: 'Leeds: Node unavailable' });
    await expect(card).toContainText(/Critical.*\d\d:\d\d.*Not acknowledged/);
    await expectAccessible(page);
    await card.getByRole('button', { name: 'Acknowledge' }).click();
    await expect(card).toContainText('✓ admin');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  });
});

test('a threshold is drawn over last week as it is edited, and raises its alarm', async ({ page }) => {
  await signIn(page);
  await openPage(page, 'Thresholds');
  await page.getByRole('button', { name: 'New threshold' }).click();
  await page.getByRole('button', { name: 'Few calls are answered' }).click();
  await select(page, 'Watches', 'Network');
  const chart = page.getByRole('region', { name: 'Last week' });
  await expect(chart.getByRole('figure')).toContainText(/ASR.*Alarm.*Clears/);
  await page.getByRole('textbox', { name: 'Name' }).fill('Not all are answered');
  for (const [name, value] of Object.entries({ Level: '1', 'Clears at': '', 'Over minutes': '1440' }))
    await page.getByRole('spinbutton', { name }).fill(value);
  await expect(chart).toContainText('past the level in 0 of');
  await page.getByRole('spinbutton', { name: 'Level' }).fill('99');
  await expect(chart).toContainText(/past the level in [1-9]/);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Create' }).click();
  await expect(page.getByRole('row', { name: /Not all are answered/ })).toContainText('1 alarm');
});
