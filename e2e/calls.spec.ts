import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { freeswitchCdr } from '../src/sample/report-formats.ts';
import { legOf } from '../src/testing/legs.ts';
import { nodeWithPhone, twoTrunks } from '../src/testing/sip.ts';
import { choose, expectAccessible, openPage, select, signIn, test } from './fixtures.ts';

test.describe('on an empty network', () => {
  test.use({ flags: '--empty' });

  test('a real call shows with its attempts, is filtered, tested again and counted', async ({
    page,
    api,
  }) => {
    const { a } = await twoTrunks(api);
    await signIn(page, '/calls');
    await expect(page.getByText('No calls yet')).toBeVisible();
    await a.ask(api.sipPort, { id: 'call', to: '+4420', headers: { 'X-ARM-Peer-Connection': 'Phones' } });
    await a.ask(api.sipPort, { to: '555' });
    await api.post('/ext/calls/attempts', [
      { sessionId: 'call', sipCode: 503 },
      { sessionId: 'call', attempt: 2, connectTime: 100, releaseTime: 165 },
    ]);
    await expect(page.getByRole('row', { name: /555.*404 No route/ })).toBeVisible();

    await page.getByRole('group', { name: 'Sent to' }).getByRole('button', { name: 'Second 1' }).click();
    await expect(page.getByRole('row', { name: /555/ })).toBeHidden();
    await page.getByRole('gridcell', { name: '+4420' }).click();
    await expect(page.getByRole('list', { name: 'Attempts' }).getByRole('listitem')).toHaveText([
      /First.*A → B.*503/,
      /Second.*Answered.*talked 1:05/,
    ]);
    await expect(page.getByRole('application', { name: 'The route on the map' })).toBeVisible();
    await expectAccessible(page);
    await page.getByRole('link', { name: 'Test this call again' }).click();
    await expect(page.getByRole('tab', { name: 'Routes (2)' })).toBeVisible();

    await page.goto('/calls?destination=555&from=2020-01-01T00:00:00Z');
    await expect(page.getByRole('button', { name: 'Remove Called number has: 555' })).toBeVisible();
    await expect(page.getByRole('row', { name: /\+4420/ })).toBeHidden();
    await page.getByRole('link', { name: 'Calls', exact: true }).click();
    await expect(page.getByRole('group', { name: 'Filters in effect' })).toBeHidden();
    await expect(page.getByRole('button', { name: 'Time range: All time' })).toBeVisible();

    await page.getByRole('link', { name: 'Statistics' }).click();
    await select(page, 'Report', 'Top rules by action');
    await expect(page.getByRole('figure')).toContainText('UK');
    const download = page.waitForEvent('download');
    await page.getByRole('button', { name: 'Export as CSV' }).click();
    expect(await readFile(await (await download).path(), 'utf8')).toMatch(/Name,First.*\r\nUK,1/);

    await page.getByRole('link', { name: 'Dashboard' }).click();
    await page.getByRole('link', { name: 'Phones → A → B → Second' }).click();
    await expect(page.getByRole('row', { name: /\+4420/ })).toBeVisible();
  });

  test('a call that its node routed is marked, and can be filtered by that', async ({ page, api }) => {
    const { a, b } = await twoTrunks(api);
    await expect
      .poll(async () => (await a.ask(api.sipPort, { id: 'asked', to: '+4430' })).status)
      .not.toBe(403);
    for (const leg of [
      legOf({ trunkName: 'First' }),
      legOf({ callId: 'out', isIncoming: false, trunkName: 'Second', mos: 4.2 }),
    ])
      await api.post(`/ext/calls/freeswitch/${b.id}`, JSON.parse(freeswitchCdr(leg)));
    await page.setViewportSize({ width: 1920, height: 1080 });
    await signIn(page, '/calls');
    await expect(page.getByRole('row', { name: /\+4430.*Trunkline/ })).toBeVisible();
    await page.getByRole('button', { name: 'Filters' }).click();
    await select(page, 'Routed by', 'The node');
    await page.keyboard.press('Escape');
    await expect(page.getByRole('gridcell', { name: '+442079460000' })).toBeVisible();
    await expect(page.getByRole('row', { name: /\+4430/ })).toBeHidden();
    await page.getByRole('gridcell', { name: '+442079460000' }).click();
    await expect(page.getByText('No router has a record of this call.')).toBeVisible();
    await expect(page.getByRole('list', { name: 'Attempts' })).toHaveText(/^1SecondBAnswered.*MOS 4.2$/);
    await expectAccessible(page);
  });

  test('a router is locked from its page, and put in a group', async ({ page, api }) => {
    const phone = await nodeWithPhone(api, 'A');
    await signIn(page, '/settings/routers');
    await page.getByRole('button', { name: 'More for Built-in router' }).click();
    await page.getByRole('menuitem', { name: 'Lock' }).click();
    await expect(page.getByRole('row', { name: /Built-in router Locked/ })).toBeVisible();
    await expect.poll(async () => (await phone.ask(api.sipPort, {})).status).toBe(503);

    await openPage(page, 'Router groups');
    await page.getByRole('button', { name: 'New router group' }).click();
    await page.getByRole('textbox', { name: 'Name' }).fill('Europe');
    await choose(page, 'Router', 'Built-in router');
    await page.getByRole('button', { name: 'Create' }).click();
    await expect(page.getByRole('row', { name: /Europe Built-in router/ })).toBeVisible();
  });
});

test('the sample has a day of calls, and its callers place more', async ({ page, api }) => {
  const started = new Date().toISOString();
  await signIn(page);
  await expect(page.getByRole('list', { name: 'Top routes' }).getByRole('listitem')).toHaveCount(5);
  await expect(page.getByRole('region', { name: 'Calls' }).getByRole('figure')).toBeVisible();
  const reported = async () =>
    (await api.get(`/calls?filter=(startTime=${started})`)).calls.filter(
      (call) => call.outgoingNodeId && call.sipTerminationReason !== '302',
    );
  await expect.poll(reported, { timeout: 40_000 }).not.toEqual([]);
});
