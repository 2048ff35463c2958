import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { prefixes } from '../../../testing/client.ts';
import { startConfigurator, temporaryFolder } from '../../../testing/configurator.ts';
import { firstVersionRouter } from '../../../testing/link.ts';
import { seeded } from '../../../testing/random.ts';
import { callsOnceThereAre, startCutOffRouter, startTestRouter } from '../../../testing/router.ts';
import { twoTrunks } from '../../../testing/sip.ts';
import { dropLapsedLoad, readLoads } from './index.ts';

async function start(limitsOfFirst = { maxCalls: 2 }) {
  const api = await startConfigurator();
  const network = await twoTrunks(api);
  const limit = ({ id }, fields) => api.put(`/topology/peerCon/${id}`, fields);
  await limit(network.first, limitsOfFirst);
  const router = await startTestRouter(api);
  const ask = (id, to = '+44') =>
    network.a.ask(router.sipPort, { id, to, headers: { 'X-ARM-Peer-Connection': 'Phones' } });
  const loads = async () =>
    Object.fromEntries((await api.get('/ext/capacity')).map(({ name, calls }) => [name, calls]));
  const report = (sessionId, fields) => api.post('/ext/calls/attempts', [{ sessionId, ...fields }]);
  const tested = (fields = {}) =>
    api.post('/routing/testRoute', { srcNode: network.a.id, destUser: '+44', ...fields });
  return { ...network, api, router, limit, ask, loads, report, tested };
}

const hangUp = () => ({ releaseTime: new Date().toISOString() });

test('a full trunk is passed over at once, and says so; with nothing left the answer is 503', async () => {
  const { api, a, second, limit, ask, loads, report, tested } = await start();
  const routeCounts = [];
  for (const id of ['1', '2', '3']) routeCounts.push((await ask(id)).contacts.length);
  expect(routeCounts).toEqual([2, 2, 1]);
  await expect.poll(loads).toEqual({ First: 2 });
  expect(JSON.stringify(await tested())).toContain('Peer connection “First” is full.');
  expect(JSON.stringify(await tested({ at: '2040-01-01T12:00:00Z' }))).not.toContain('is full');
  await callsOnceThereAre(api, 3);
  expect((await api.get(`/calls/${a.id}_3`)).reasons.join()).toContain('“First”: it was full.');

  await limit(second, { maxCalls: 1 });
  let tries = 0;
  await expect.poll(async () => (await ask(`try-${tries++}`)).status).toBe(503);
  expect((await ask('5')).all('warning')[0]).toContain('A limit is reached');
  expect((await tested()).sipStatus).toBe(503);

  await report('1', { sipCode: 200 });
  await report('2', { sipCode: 486 });
  await expect.poll(async () => (await loads()).First).toBe(1);
  await expect.poll(async () => (await ask(`again-${tries++}`)).status).toBe(302);
  await expect.poll(async () => (await loads()).First).toBe(2);
});

test('a call counts on its way in, on each node and on its VoIP peer, and moves with its attempts', async () => {
  const { api, a, b, phones, first, second, limit, ask, loads, report } = await start();
  const carrier = await api.peer('Carrier', { maxCalls: 10 });
  for (const trunk of [first, second]) await limit(trunk, { maxCalls: 10, voipPeerId: carrier.id });
  await limit(phones, { maxCalls: 10 });
  for (const { id } of [a, b]) await api.put(`/topology/node/${id}`, { maxCalls: 10 });
  await ask('1');
  const all = { Phones: 1, A: 1, B: 1, Carrier: 1 };
  await expect.poll(loads).toEqual({ ...all, First: 1, Second: 0 });
  await report('1', { attempt: 1, sipCode: 503 });
  expect(await loads()).toEqual({ ...all, First: 0, Second: 1 });
  await report('1', { attempt: 2, sipCode: 200 });
  expect(await loads()).toEqual({ ...all, First: 0, Second: 1 });
  await report('1', hangUp());
  expect(Object.values(await loads())).toEqual([0, 0, 0, 0, 0, 0]);
});

test('a full VoIP peer is named in the reasons, and an emergency call passes it and is counted', async () => {
  const { api, a, first, second, group, router, limit, ask, loads } = await start({});
  const carrier = await api.peer('Carrier', { maxCalls: 0 });
  for (const trunk of [first, second]) await limit(trunk, { voipPeerId: carrier.id });
  await api.rule('SOS', group, {
    destRRAttr: prefixes('112'),
    isEmergency: true,
    actions: [{ peerConnectionId: first.id }],
  });
  await router.caughtUp();
  expect([(await ask('1')).status, (await ask('2', '112')).status]).toEqual([503, 302]);
  await expect.poll(loads).toEqual({ Carrier: 1 });
  expect((await api.get(`/calls/${a.id}_1`)).reasons[0]).toMatch(
    /passed over peer connection “First”: VoIP peer “Carrier” was full/,
  );
});

test('while no records are kept calls count all the same, until they lapse', async () => {
  const { api, router, ask, loads } = await start();
  await api.put('/configuration/calls', { enabled: false, unreportedSeconds: 60 });
  await router.caughtUp();
  await ask('1');
  await expect.poll(loads).toEqual({ First: 1 });
  const { callDb, network } = api.services;
  expect(await readLoads(callDb, network.configuration, Date.now() + 66_000)).toMatchObject([{ calls: 0 }]);
});

test('a second router learns the counts, and still has them when it starts again without the configurator', async () => {
  const { api, a, ask, loads } = await start();
  await ask('1');
  await ask('2');
  await expect.poll(loads).toEqual({ First: 2 });
  const folder = temporaryFolder();
  const other = await startTestRouter(api, { name: 'Other', folder });
  const routesBy = async ({ sipPort }) => (await a.ask(sipPort, { to: '+44' })).contacts.length;
  await expect.poll(() => existsSync(join(folder, 'counts.json'))).toBe(true);
  expect(await routesBy(other)).toBe(1);
  await other.stop();
  expect(await routesBy(await startCutOffRouter(folder, 'Other'))).toBe(1);
});

test('an older router goes on following, and has an alarm that it applies no limits', async () => {
  const { api, first, limit } = await start();
  const old = firstVersionRouter(api);
  const { updates } = await old.follow();
  await limit(first, { name: 'Renamed', maxCalls: 3 });
  await expect.poll(() => JSON.stringify(updates())).toContain('Renamed');
  await old.checkIn();
  expect(await api.get('/alarms/active')).toMatchObject([
    { alarmSource: 'Old', alarmTextualDescription: expect.stringContaining('peerConnection.maxCalls') },
  ]);
  await limit(first, { maxCalls: null });
  await old.checkIn();
  expect((await api.get('/alarms/active')) ?? []).toEqual([]);
});

test('no order of late, lost or repeated reports leaves a count negative or stuck', async () => {
  const { api, a, first, second, limit } = await start({ maxCalls: 1000 });
  await limit(second, { maxCalls: 1000 });
  const { callDb, network } = api.services;
  const { id: routerId } = await firstVersionRouter(api).checkIn();
  const routes = [first, second].map(({ id, nodeId }) => ({
    ruleId: 1,
    actionId: 1,
    nodeId,
    peerConnectionId: id,
    source: '1',
    destination: '2',
  }));
  const record = {
    nodeId: a.id,
    peerConnectionId: null,
    sourceUser: '1',
    sourceHost: '',
    destinationUser: '2',
    destinationHost: '',
    outcome: 'ROUTED',
    status: 302,
    routes,
  };
  const handOver = (key, id, at) =>
    api.post(
      `/ext/router/${routerId}/records`,
      [
        { key, tallies: [], matches: [] },
        { ...record, id, at },
      ]
        .map((line) => JSON.stringify(line))
        .join('\n'),
    );
  const total = async (now?) =>
    (await readLoads(callDb, network.configuration, now)).reduce((sum, { calls }) => sum + calls, 0);
  const stories = [
    [{ attempt: 1, sipCode: 486 }],
    [
      { attempt: 1, sipCode: 200 },
      { attempt: 1, ...hangUp() },
    ],
    [
      { attempt: 1, sipCode: 503 },
      { attempt: 2, sipCode: 503 },
    ],
    [
      { attempt: 1, sipCode: 503 },
      { attempt: 2, sipCode: 200 },
      { attempt: 2, ...hangUp() },
    ],
  ];

  const { next, below, pick } = seeded(22);
  let open = 0;
  for (let call = 0; call < 60; call++) {
    const [sessionId, at, story] = [`call-${call}`, Date.now(), pick(stories)];
    const arriving = story.filter(() => next() > 0.2);
    const events = [null, ...arriving].flatMap((event) => (next() < 0.3 ? [event, event] : [event]));
    for (let step = 0; events.length > 0; step++) {
      const [event] = events.splice(below(events.length), 1);
      await (event
        ? api.post('/ext/calls/attempts', [{ sessionId, ...event }])
        : handOver(`${call} ${step}`, sessionId, at));
      expect(await callDb.selectFrom('callLoad').selectAll().where('calls', '<', 0).execute()).toEqual([]);
      expect([open, open + 1]).toContain(await total());
    }
    if (!arriving.includes(story.at(-1))) open++;
    expect(await total(), JSON.stringify(arriving)).toBe(open);
  }
  expect(open).toBeGreaterThan(5);
  const afterThreshold = Date.now() + 242 * 60_000;
  expect(await total(afterThreshold)).toBe(0);
  await dropLapsedLoad(api.services, afterThreshold);
  expect(await callDb.selectFrom('callLoad').selectAll().execute()).toEqual([]);
});
