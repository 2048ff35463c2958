import { expect, onTestFinished, test, vi } from 'vitest';
import { startResponder } from '../../../sip/responder.ts';
import { prefixes } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { callsOnceThereAre, startTestRouter } from '../../../testing/router.ts';
import { nodeWithPhone } from '../../../testing/sip.ts';
import { RecentCalls } from '../../telemetry/calls/recent-calls.ts';
import { updateOutageImpacts } from '../../workflows/preview/outage-impact.ts';
import { checkSavedCalls } from '../routing/saved-calls.ts';
import { Monitor } from './monitor.ts';
import { updateQuietElements } from './quiet-elements.ts';

/** A node with trunks, whose rounds of probes the test runs itself. */
async function site(trunkCount) {
  const api = await startConfigurator();
  const [device, carrier] = [await startResponder(0), await startResponder(0)];
  onTestFinished(() => Promise.all([device.close(), carrier.close()]));
  await api.put('/ext/monitoring', { missesForOutage: 2 });
  const node = await api.node('Leeds', {
    monitor: 'SIP_OPTIONS',
    routingInterfaces: { name: 'Core', controlIpAddr: '127.0.0.1', udpPort: device.port },
  });
  const trunks = [];
  for (let index = 1; index <= trunkCount; index++)
    trunks.push(
      await api.trunk(`Trunk ${index}`, node, {
        address: '127.0.0.1',
        port: carrier.port,
        monitor: 'SIP_OPTIONS',
      }),
    );

  const monitor = new Monitor({ ...api.services, forwarder: { probed: () => undefined } });
  const now = performance.now.bind(performance);
  let skipped = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now() + skipped);
  onTestFinished(() => clock.mockRestore());
  async function probe(rounds, { nodeAnswers = true, trunksAnswer = true } = {}) {
    device.answer = () => (nodeAnswers ? 200 : 503);
    carrier.answer = () => (trunksAnswer ? 200 : 503);
    for (let round = 0; round < rounds; round++) {
      skipped += 5000;
      await monitor.run();
    }
  }
  const alarms = async () => ((await api.get('/alarms/active')) ?? []).toReversed();
  return { api, node, trunks, probe, alarms };
}

const SILENT = { nodeAnswers: false, trunksAnswer: false };
const causes = (alarms) =>
  alarms.filter(({ causedBy }) => causedBy === null).map(({ alarmSource }) => alarmSource);

test('a dead site is one cause with its impact, and what is still wrong afterwards comes forward', async () => {
  const { api, node, trunks, probe, alarms } = await site(8);
  const york = await nodeWithPhone(api, 'York');
  await api.connect(york, node);
  await api.rule('UK', await api.group('All'), {
    destRRAttr: prefixes('+44'),
    actions: [{ peerConnectionId: trunks[0].id }],
  });
  for (const [name, destUser] of [
    ['To London', '+4420'],
    ['Never worked', '+33'],
  ])
    await api.post('/ext/savedCall', {
      name,
      srcNode: york.id,
      destUser,
      expectedPeerConnectionId: trunks[0].id,
    });
  const router = await startTestRouter(api);
  for (const to of ['+4420', '+44113', '+33']) await york.ask(router.sipPort, { to });
  await callsOnceThereAre(api, 3);

  await probe(2, SILENT);
  await checkSavedCalls(api.services);
  await updateOutageImpacts({ ...api.services, recentCalls: new RecentCalls(api.services.callDb) });
  await api.post('/externals/alarms', [
    { source: 'LEEDS', identifier: 'ping', severity: 'major' },
    { source: 'Leeds', identifier: 'power', severity: 'major', alarmType: 'EQUIPMENT_ALARM' },
  ]);
  const all = await alarms();
  expect(all).toHaveLength(13);
  expect(causes(all)).toEqual(['Leeds', 'Never worked', 'Leeds']);
  expect(all[0].impact).toBe('8 trunks, 2 recent calls with no route');
  expect(new Set(all.map(({ causedBy }) => causedBy))).toEqual(new Set([null, all[0].id]));

  await probe(2, { trunksAnswer: false });
  await checkSavedCalls(api.services);
  const left = await alarms();
  expect(causes(left)).toEqual([...trunks.map(({ name }) => name), 'Never worked', 'LEEDS', 'Leeds']);
  expect(left.find(({ alarmSource }) => alarmSource === 'To London').causedBy).toBe(left[0].id);
});

test('trunks that fail before their node fold under it once it is down', async () => {
  const { probe, alarms } = await site(2);
  await probe(2, { trunksAnswer: false });
  await probe(2, SILENT);
  expect(causes(await alarms())).toEqual(['Leeds']);
});

test('a trunk that answers every third probe has one alarm, which stays acknowledged until it is steady', async () => {
  const { api, trunks, probe, alarms } = await site(1);
  await probe(2, { trunksAnswer: false });
  const [{ id }] = await alarms();
  await api.put(`/alarms/active/${id}`, { isAcknowledged: true });
  for (let turn = 0; turn < 5; turn++) {
    await probe(1);
    expect((await api.get(`/topology/peerCon/${trunks[0].id}`)).operState).toBe('AVAILABLE');
    await probe(2, { trunksAnswer: false });
  }
  await probe(9);
  expect(await alarms()).toMatchObject([{ id, isFlapping: true, isAcknowledged: true, count: 6 }]);
  await probe(1);
  expect(await alarms()).toEqual([]);
  expect(await api.get('/alarms/history')).toHaveLength(2);
});

test('a third outage in a short time is flapping, though each had cleared', async () => {
  const { probe, alarms } = await site(1);
  const flapping = [];
  for (let turn = 0; turn < 3; turn++) {
    await probe(2, { trunksAnswer: false });
    flapping.push((await alarms())[0].isFlapping);
    await probe(3);
  }
  expect(flapping).toEqual([false, false, true]);
  expect(await alarms()).toHaveLength(1);
});

const HOUR = 3_600_000;
const plannedWork = {
  locked: async (api, { id }) => {
    await api.put(`/topology/node/${id}`, { adminState: 'LOCKED' });
    return () => api.put(`/topology/node/${id}`, { adminState: 'UNLOCKED' });
  },
  'in maintenance': async (api, { id }) => {
    const [from, until] = [-HOUR, HOUR].map((offset) => new Date(Date.now() + offset).toISOString());
    const window = await api.post('/ext/maintenance', { name: 'Upgrade', from, until, nodeIds: [id] });
    return () => api.delete(`/ext/maintenance/${window.id}`);
  },
};

test.each(Object.keys(plannedWork))(
  'a node that is %s is quiet, with its trunks, until the work ends',
  async (way) => {
    const { api, node, probe, alarms } = await site(1);
    await api.post('/externals/alarm', { source: 'Leeds', identifier: 'before', severity: 'minor' });
    const end = await plannedWork[way](api, node);
    await updateQuietElements(api.services);
    await probe(3, SILENT);
    await api.post('/externals/alarm', { source: '127.0.0.1', severity: 'major' });
    const quiet = { nodeId: node.id, isQuiet: true, isShelved: true };
    expect(await alarms()).toMatchObject([quiet, quiet]);
    expect((await api.get(`/topology/node/${node.id}`)).operState.status).toBe(4);

    await end();
    await updateQuietElements(api.services);
    await probe(1, SILENT);
    expect((await alarms()).map(({ name, isShelved }) => [name, isShelved])).toEqual(
      ['External alarm', 'External alarm', 'Node unavailable', 'Peer connection unavailable'].map((name) => [
        name,
        false,
      ]),
    );
  },
);
