import { expect, onTestFinished, test, vi } from 'vitest';
import { quotas } from '../../../contract/limits/quota.ts';
import { prefixes } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { callsOnceThereAre, startTestRouter } from '../../../testing/router.ts';
import { twoTrunks } from '../../../testing/sip.ts';
import { RollUp } from '../figures/index.ts';
import { checkQuotas } from './check.ts';
import { periodAt } from './period.ts';
import { quotaStore } from './store.ts';
import { readUseWithForecast } from './use.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const iso = (time) => new Date(time).toISOString();

// prettier-ignore
test.each([
  [{ period: 'DAY', timeZone: 'Asia/Kolkata' }, '2026-03-01T18:30Z', '2026-03-01T18:30Z', '2026-03-02T18:30Z'],
  [{ period: 'DAY', timeZone: 'Europe/London' }, '2026-03-29T12:00Z', '2026-03-29T00:00Z', '2026-03-29T23:00Z'],
  [{ period: 'DAY', timeZone: 'America/Santiago' }, '2026-09-06T12:00Z', '2026-09-06T04:00Z', '2026-09-07T03:00Z'],
  [{ period: 'WEEK' }, '2026-03-01T23:59Z', '2026-02-23T00:00Z', '2026-03-02T00:00Z'],
  [{ period: 'WEEK', weekStartsOn: 'SUN' }, '2026-03-01T00:00Z', '2026-03-01T00:00Z', '2026-03-08T00:00Z'],
  [{ monthStartsOn: 15 }, '2026-01-14T12:00Z', '2025-12-15T00:00Z', '2026-01-15T00:00Z'],
  [{ monthStartsOn: 31 }, '2026-03-01T12:00Z', '2026-02-28T00:00Z', '2026-03-31T00:00Z'],
  [{ timeZone: 'America/New_York' }, '2026-12-01T04:59Z', '2026-11-01T04:00Z', '2026-12-01T05:00Z'],
])('the period of %j at %s', (fields, now, from, until) => {
  const quota = quotas.draft.parse({ name: 'Q', minutes: 1, ...fields });
  expect(periodAt(quota, Date.parse(now))).toEqual({ from: Date.parse(from), until: Date.parse(until) });
});

async function start() {
  const api = await startConfigurator();
  const network = await twoTrunks(api);
  const { services } = api;
  /** Counts answered calls from Phones, as their reports would. Without `minutes` they are still up. */
  async function talk(trunk, at, minutes, times = 1) {
    const releasedAt = minutes === undefined ? undefined : iso(at + minutes * MINUTE);
    const result = { status: 200, connectedAt: iso(at), releasedAt };
    const attempts = [{ route: { nodeId: network.b.id, peerConnectionId: trunk.id }, result }];
    const call = { at, nodeId: network.a.id, peerConnectionId: network.phones.id, result, attempts };
    const rollUp = new RollUp(services.network.configuration);
    rollUp.add({ ...call, countryCode: null, offeringRuleIds: [] }, times);
    await rollUp.save(services.callWriter, { now: at / 1000 });
  }
  // Its period began ten days ago, whatever the date.
  const monthStartsOn = new Date(Date.now() - 10 * DAY).getUTCDate();
  const quota = (fields) =>
    api.post('/ext/quota', {
      name: 'Bundle',
      minutes: 100,
      monthStartsOn,
      peerConnectionIds: [network.first.id],
      ...fields,
    });
  const useAt = async (now) => readUseWithForecast(services, await quotaStore.read(services.db), now);
  async function alarmsAt(now = Date.now()) {
    await checkQuotas(services, now);
    return (await api.get('/alarms/active')) ?? [];
  }
  return { api, talk, quota, useAt, alarmsAt, ...network };
}

test('outgoing calls count from midnight in a zone with a half-hour offset, and so do calls that are up', async () => {
  const { talk, quota, useAt, first, second, phones } = await start();
  await quota({ monthStartsOn: 1, timeZone: 'Asia/Kolkata', peerConnectionIds: [first.id, phones.id] });
  const midnight = Date.parse('2040-05-31T18:30Z');
  await talk(first, midnight - MINUTE, 4);
  await talk(first, midnight, 10);
  await talk(second, midnight, 50);
  await talk(first, midnight + HOUR, undefined, 2);
  const usedAfter = async (ms) => (await useAt(midnight + ms))[0].usedMinutes;
  expect(await usedAfter(HOUR + MINUTE)).toBe(10);
  expect(await usedAfter(HOUR + 22 * MINUTE)).toBe(50);
  // The two calls whose end never came have been closed for their age.
  expect(await usedAfter(9 * DAY)).toBe(10);
  // Only the hour around midnight is left, and half of it is in the period.
  expect(await usedAfter(11 * DAY)).toBe(7);
});

test('the forecast follows the last seven days, and needs a day of calls', async () => {
  const { api, talk, quota, useAt, first } = await start();
  const { id } = await quota({ monthStartsOn: 1, minutes: 1500 });
  const june = Date.parse('2040-06-01T00:00Z');
  await talk(first, june, 10, 10);
  expect(await useAt(june + 12 * HOUR)).toMatchObject([
    { usedMinutes: 100, forecast: 'UNKNOWN', runsOutAt: null },
  ]);
  expect(await useAt(june + DAY)).toMatchObject([{ forecast: 'RUNS_OUT', runsOutAt: iso(june + 15 * DAY) }]);
  await talk(first, june + 8 * DAY, 70, 10);
  expect(await useAt(june + 10 * DAY)).toMatchObject([{ usedMinutes: 800, runsOutAt: iso(june + 17 * DAY) }]);
  await api.put(`/ext/quota/${id}`, { minutes: 3000 });
  expect(await useAt(june + 10 * DAY)).toMatchObject([{ forecast: 'LASTS' }]);
});

test('an alarm on the way, a graver one when it is used up, and none in the next period or once it is deleted', async () => {
  const { api, a, talk, quota, alarmsAt, first } = await start();
  const { id } = await quota({ warnAtPercent: 50 });
  const router = await startTestRouter(api);
  await talk(first, Date.now() - DAY, 49);
  expect(await alarmsAt()).toEqual([]);
  await talk(first, Date.now() - DAY, 1);
  const [warning] = await alarmsAt();
  expect(warning).toMatchObject({ name: 'Quota is running out', alarmSource: 'Bundle' });
  await talk(first, Date.now() - DAY, 1);
  expect(await alarmsAt()).toEqual([warning]);
  await talk(first, Date.now() - DAY, 49);
  expect(await alarmsAt()).toMatchObject([
    {
      id: warning.id,
      name: 'Quota is used up',
      alarmTextualDescription: expect.stringContaining('Calls go on.'),
    },
  ]);
  await router.caughtUp();
  expect((await a.ask(router.sipPort, { to: '+44' })).contacts).toHaveLength(2);

  const [use] = await api.get('/ext/quota/use');
  expect(use).toMatchObject({ id, usedMinutes: 100, forecast: 'USED_UP' });
  expect(await api.get('/ext/quota')).toMatchObject([{ usedUpUntil: use.until }]);
  expect(await alarmsAt(Date.parse(use.until))).toEqual([]);
  expect(await api.get(`/ext/quota/${id}`)).toMatchObject({ usedUpUntil: null });
  expect(await alarmsAt()).toHaveLength(1);
  await api.delete(`/ext/quota/${id}`);
  expect(await alarmsAt()).toEqual([]);
});

test('a quota that blocks: the fallback, 503, an emergency call, more minutes, and the router’s own clock', async () => {
  const { api, a, talk, quota, alarmsAt, first, second, phones, group } = await start();
  const actions = [{ peerConnectionId: first.id }];
  await api.rule('Emergency', group, { destRRAttr: prefixes('112'), actions, isEmergency: true });
  const { id } = await quota({ action: 'BLOCK' });
  const router = await startTestRouter(api);
  async function ask(to) {
    await router.caughtUp();
    return a.ask(router.sipPort, { to, id: to.replace('+', '') });
  }
  await talk(first, Date.now() - DAY, 100);
  const entries = await api.journal();
  await alarmsAt();
  expect(await api.journal()).toEqual(entries);
  const file = JSON.stringify(await api.get('/ext/configuration'));
  expect(file).toContain('Bundle');
  expect(file).not.toContain('usedUpUntil');

  expect((await ask('+441')).contacts).toHaveLength(1);
  await callsOnceThereAre(api, 1, 'sessionId=441');
  expect((await api.get(`/calls/${a.id}_441`)).reasons).toContain(
    'Rule “UK” passed over peer connection “First”: quota “Bundle” was used up.',
  );
  expect(
    JSON.stringify(await api.post('/routing/testRoute', { srcPeerConnection: phones.id, destUser: '+441' })),
  ).toContain('Quota “Bundle” is used up.');

  await api.put(`/ext/quota/${id}`, { peerConnectionIds: [first.id, second.id] });
  expect((await ask('+442')).status).toBe(503);
  expect((await ask('112')).status).toBe(302);

  const { headers } = await api.send('PUT', `/ext/quota/${id}`, { minutes: 200 });
  expect((await ask('+443')).contacts).toHaveLength(2);
  await api.post(`/ext/journal/${headers.get('x-journal-entry')}/undo`);
  await alarmsAt();
  expect((await ask('+444')).status).toBe(503);

  // No check runs from here on, so the router is told nothing.
  const end = Date.parse((await api.get(`/ext/quota/${id}`)).usedUpUntil);
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  vi.setSystemTime(end - 1);
  expect((await a.ask(router.sipPort, { to: '+445' })).status).toBe(503);
  vi.setSystemTime(end);
  expect((await a.ask(router.sipPort, { to: '+446' })).contacts).toHaveLength(2);
});

test('an edit can be undone after the quota was found used up', async () => {
  const { api, talk, quota, alarmsAt, first } = await start();
  const { id } = await quota();
  await talk(first, Date.now() - DAY, 60);
  const { headers } = await api.send('PUT', `/ext/quota/${id}`, { minutes: 50 });
  await alarmsAt();
  await api.post(`/ext/journal/${headers.get('x-journal-entry')}/undo`);
  expect(await api.get(`/ext/quota/${id}`)).toMatchObject({ minutes: 100, usedUpUntil: null });
});

test('bad fields are refused, and so is deleting a trunk that a quota counts', async () => {
  const { api, quota, b } = await start();
  await expect(quota({ peerConnectionIds: [] })).rejects.toThrow('at least one peer connection');
  await expect(quota({ minutes: 0 })).rejects.toThrow('minutes');
  await expect(quota({ timeZone: 'Mars' })).rejects.toThrow('IANA time zone');
  const { id } = await api.trunk('Spare', b, { adminState: 'LOCKED' });
  await quota({ peerConnectionIds: [id] });
  await expect(api.delete(`/topology/peerCon/${id}`)).rejects.toThrow('in use by quota “Bundle”');
});
