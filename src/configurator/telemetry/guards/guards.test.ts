import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { MOST_LISTED_CALLERS } from '../../../contract/limits/guard-callers.ts';
import { routeRequest } from '../../../contract/routers/route-request.ts';
import { prefixes } from '../../../testing/client.ts';
import { startConfigurator, temporaryFolder } from '../../../testing/configurator.ts';
import { callsOnceThereAre, startCutOffRouter, startTestRouter } from '../../../testing/router.ts';
import { twoTrunks } from '../../../testing/sip.ts';
import { dropSpentRows, MOST_STORED_HITS } from './upkeep.ts';

const PREMIUM = { name: 'Premium', prefixes: ['+449'], maxCalls: 2, perSeconds: 600, action: 'BLOCK' };
const SOON = { timeout: 8000 };

async function guarded(fields = {}) {
  const api = await startConfigurator();
  api.startJobs();
  const network = await twoTrunks(api);
  const guard = await api.post('/ext/guard', { ...PREMIUM, ...fields });
  const folder = temporaryFolder();
  const router = await startTestRouter(api, { folder });
  const call = async (request = {}, { sipPort } = router) =>
    (await network.a.ask(sipPort, { from: '+15550100', to: '+449001', ...request })).status;
  async function calls(count, request?, via?) {
    const statuses = [];
    while (statuses.length < count) statuses.push(await call(request, via));
    return statuses;
  }
  const listed = () => api.get('/ext/blockedCaller');
  const alarms = async () =>
    (await api.services.db.selectFrom('activeAlarm').selectAll().execute())
      .filter(({ name }) => name === 'Possible toll fraud')
      .map((one) => one.description);
  const tested = (srcUser = '+15550100') =>
    api.post('/routing/testRoute', { srcNode: network.a.id, srcUser, destUser: '+449001' });
  return { ...network, api, guard, folder, router, call, calls, listed, alarms, tested };
}

test('the call after the last allowed one is refused, named, listed and alarmed, until the caller is released', async () => {
  const { api, guard, call, calls, listed, alarms, tested } = await guarded();
  for (let round = 0; round < 3; round++)
    expect((await tested()).description).toContain('would count towards guard “Premium”');
  expect(await calls(4)).toEqual([302, 302, 403, 403]);
  expect([await call({ to: '+4420' }), await call({ from: '+15550101' })]).toEqual([302, 302]);

  await expect.poll(listed, SOON).toMatchObject([{ caller: '+15550100', guardId: guard.id, calls: 4 }]);
  const [{ id, since, until }] = await listed();
  expect(Date.parse(until) - Date.parse(since)).toBe(3_600_000);
  await expect.poll(alarms, SOON).toEqual([expect.stringContaining('blocks 1 caller')]);
  expect((await tested()).description).toBe('Guard “Premium” blocks this caller from this destination.');
  const refused = (await callsOnceThereAre(api, 6))[2];
  expect(JSON.stringify(await api.get(`/calls/${refused.sessionKey}`))).toContain('had blocked the caller');

  const monitor = await api.signedInAs('MONITOR');
  expect((await monitor.send('POST', '/ext/blockedCaller/release', { ids: [id] })).status).toBe(403);
  expect(await api.post('/ext/blockedCaller/release', { ids: [id] })).toEqual({ released: 1 });
  expect((await api.journal())[0].description).toBe('Released +15550100 from guard “Premium”');
  await expect.poll(alarms, SOON).toEqual([]);
  await expect.poll(call, SOON).toBe(302);
  expect(await calls(2)).toEqual([302, 403]);
  await expect.poll(listed, SOON).toMatchObject([{ calls: 3 }]);
});

test('a guard that reports lets calls pass, and its alarm clears with its time', async () => {
  const { calls, listed, alarms } = await guarded({ action: 'REPORT', blockSeconds: 3 });
  expect(await calls(4)).toEqual([302, 302, 302, 302]);
  await expect.poll(alarms, SOON).toEqual([expect.stringContaining('reports 1 caller')]);
  await expect.poll(alarms, SOON).toEqual([]);
  expect(await listed()).toEqual([]);
});

test('a second question counts once, and an emergency call passes and counts', async () => {
  const { api, group, first, router, call, calls, listed } = await guarded({ prefixes: ['+449', '112'] });
  await api.rule('Help', group, {
    destRRAttr: prefixes('112'),
    isEmergency: true,
    actions: [{ peerConnectionId: first.id }],
  });
  await router.caughtUp();
  for (const number of [1, 1, 2, 3])
    expect(await call({ id: 'one', headers: { CSeq: `${number} INVITE` } })).toBe(302);
  expect(await calls(3, { to: '112' })).toEqual([302, 302, 302]);
  expect(await call()).toBe(403);
  await expect.poll(listed, SOON).toMatchObject([{ calls: 5 }]);
});

test('a caller is one in every spelling, also when withheld, and can be made exempt', async () => {
  const { api, guard, router, call, calls, listed } = await guarded();
  const plus = await api.post('/normalization/group', {
    name: 'Plus',
    normalizationAttrs: [{ regExp: '^(555)', replacement: '+1$1' }],
  });
  await api.put('/configuration/normalization', { srcNormalization: plus.id });
  await router.caughtUp();
  const withheld = { from: 'anonymous', headers: { 'P-Asserted-Identity': '<sip:5550100@example.com>' } };
  expect([
    await call({ from: '+1-555-0100' }),
    await call(withheld),
    await call({ from: '5550100' }),
  ]).toEqual([302, 302, 403]);
  expect(await calls(3, { from: 'Restricted' })).toEqual([302, 302, 403]);
  await expect
    .poll(listed, SOON)
    .toMatchObject([{ caller: 'anonymous' }, { caller: '+15550100', sentAs: '5550100' }]);

  await api.post('/ext/blockedCaller/release', { ids: [(await listed())[1].id], exempt: true });
  expect((await api.get(`/ext/guard/${guard.id}`)).exemptCallers).toEqual(['+15550100#']);
  await router.caughtUp();
  expect(await calls(3)).toEqual([302, 302, 302]);
  await api.put(`/ext/guard/${guard.id}`, { exemptCallers: ['anonymous'] });
  await expect.poll(listed, SOON).toEqual([]);
});

test('groups, exceptions and hours decide what counts, and what a guard uses cannot be deleted', async () => {
  const { api, guard, router, call } = await guarded({ maxCalls: 0 });
  const list = await api.post('/routing/attributeGroup', { name: 'Mobile', values: ['+447'] });
  const past = await api.post('/routing/condition/tbr', {
    name: 'Long ago',
    type: 'PERIOD',
    startDateTime: '2001-01-01T00:00',
    endDateTime: '2002-01-01T00:00',
  });
  const path = `/ext/guard/${guard.id}`;
  await api.put(path, {
    prefixGroupIds: [list.id],
    exceptPrefixes: ['+4470'],
    hours: 'INSIDE',
    timeConditionId: past.id,
  });
  await router.caughtUp();
  expect(await call({ to: '+4471' })).toBe(302);
  await api.put(path, { hours: 'OUTSIDE' });
  await router.caughtUp();
  expect([await call({ to: '+4471' }), await call({ to: '+4470' })]).toEqual([403, 302]);
  expect((await api.send('DELETE', `/routing/attributeGroup/${list.id}`)).body.description).toContain(
    'guard “Premium”',
  );

  for (const [changes, field] of [
    [{ prefixes: [], prefixGroupIds: [] }, 'prefixes'],
    [{ prefixes: ['[1'] }, 'prefixes'],
    [{ timeConditionId: null }, 'timeConditionId'],
    [{ hours: 'ALWAYS' }, 'hours'],
    [{ perSeconds: 0 }, 'perSeconds'],
  ])
    expect((await api.send('PUT', path, changes)).body.field).toContain(field);
  await api.delete(path);
  await router.caughtUp();
  expect(await call({ to: '+4471' })).toBe(302);
  expect(await api.get('/ext/guard')).toEqual([]);
});

test('a caller who spreads calls over two routers is blocked on both, and released on both', async () => {
  const { api, a, call, calls, listed } = await guarded({ maxCalls: 3 });
  const second = await startTestRouter(api, { name: 'Second' });
  await calls(2);
  await calls(2, {}, second);
  await expect.poll(listed, SOON).toMatchObject([{ caller: '+15550100' }]);
  // A question that is asked again counts once, so waiting for the answer adds one call at most.
  const again = () => ({
    id: 'again',
    headers: { Via: `SIP/2.0/UDP 127.0.0.1:${a.port};branch=z9hG4bK${randomUUID()}` },
  });
  for (const via of [undefined, second]) await expect.poll(() => call(again(), via), SOON).toBe(403);
  await api.post('/ext/blockedCaller/release', { ids: [(await listed())[0].id] });
  for (const via of [undefined, second]) await expect.poll(() => call(again(), via), SOON).toBe(302);
});

test('a router keeps its blocks over a restart without the configurator, and a new one gets blocks and counts', async () => {
  const { api, folder, router, call, calls, listed, tested } = await guarded();
  await calls(2, { from: '+15550101' });
  await calls(3);
  await expect.poll(listed, SOON).toHaveLength(1);
  await router.stop();
  expect(await call({}, await startCutOffRouter(folder))).toBe(403);
  expect((await tested('+15550101')).description).toContain('allows this caller no more calls');

  const fresh = await startTestRouter(api);
  const again = { sourceNodeId: (await api.named('/topology/node', 'A')).id, destinationUser: '+449001' };
  const asked = (sourceUser, sessionId) =>
    fresh.route(routeRequest.parse({ ...again, sourceUser, sessionId, sourceHost: randomUUID() }));
  await expect.poll(async () => (await asked('+15550100', 'same')).status, SOON).toBe(403);
  expect(await call({ from: '+15550101' }, fresh)).toBe(403);
});

test('a replay finds whom a guard would have stopped, and saves nothing', async () => {
  const { api, calls, listed } = await guarded({ prefixes: ['+33'] });
  await calls(5);
  await calls(2, { from: '+15550101' });
  await calls(3, { to: '+4420' });
  await callsOnceThereAre(api, 10);
  expect(await api.post('/ext/guard/replay', PREMIUM)).toMatchObject({
    calls: 10,
    countedCalls: 7,
    callerCount: 1,
    callers: [{ caller: '+15550100', stoppedCalls: 3 }],
  });
  expect((await api.post('/ext/guard/replay', { ...PREMIUM, exemptCallers: ['+1555'] })).callers).toEqual([]);
  expect(await listed()).toEqual([]);
});

test('under a flood the stored callers and hits are bounded, the first block stays, and there is one alarm', async () => {
  const { api, guard, calls, listed, alarms } = await guarded();
  await calls(3);
  await expect.poll(listed, SOON).toHaveLength(1);
  const { id: routerId } = await api.named('/server', 'Test');
  const now = Date.now();
  const period = {
    guardId: guard.id,
    sentAs: '',
    since: now,
    until: now + 600_000,
    earlierCalls: 2,
    newCalls: 1,
  };
  const numbers = (length) => Array.from({ length }, (_, index) => `+9${index}`);
  const upload = (key, notes) =>
    api.post(`/ext/router/${routerId}/records`, { key, tallies: [], matches: [], ...notes });
  await upload('trips', {
    guardTrips: numbers(MOST_LISTED_CALLERS + 50).map((caller) => ({ ...period, caller })),
  });
  const guardHits = numbers(MOST_STORED_HITS / 2).map((caller) => [guard.id, caller, now, 1]);
  for (const key of ['a', 'b', 'c']) await upload(key, { guardHits });

  const all = await listed();
  expect([all.length, all.at(-1).caller]).toEqual([MOST_LISTED_CALLERS, '+15550100']);
  await dropSpentRows(api.services);
  expect(await api.services.callDb.selectFrom('guardHits').select('count').execute()).toHaveLength(2);
  await expect.poll(alarms, SOON).toHaveLength(1);
});
