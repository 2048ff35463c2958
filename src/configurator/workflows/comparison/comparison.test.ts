import { expect, test } from 'vitest';
import { mediantLines } from '../../../sample/report-formats.ts';
import { prefixes } from '../../../testing/client.ts';
import { comparedNetwork, COMPARISON, countsOf } from '../../../testing/comparison.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { legsOfCall } from '../../../testing/legs.ts';
import { startWebServer } from '../../../testing/web-server.ts';
import { peerConnectionStore } from '../../modules/topology/peer-connections.ts';
import { applyChange } from '../../platform/changes/change.ts';
import { SYSTEM } from '../../platform/changes/journal-entry.ts';
import { observe } from '../../platform/resources/observe.ts';
import { readMediantCdr } from '../../telemetry/call-reports/formats/mediant-cdr.ts';
import { updateCalls } from '../../telemetry/calls/index.ts';
import { joinReports } from '../../telemetry/legs/index.ts';

const LOCKED = `${COMPARISON}?includeLocked=true`;

async function setUp() {
  const api = await startConfigurator();
  const network = await comparedNetwork(api);
  let count = 0;
  async function report(called, tries, fields = {}) {
    const reports = legsOfCall(`s${++count}`, called, tries, fields)
      .flatMap(mediantLines)
      .map((line) => ({ ...readMediantCdr(line, {}).report, nodeId: network.node.id, sentAt: Date.now() }));
    const { services } = api;
    await updateCalls(services, (calls) =>
      joinReports(calls, services.network.configuration, reports, Date.now()),
    );
  }
  return { api, ...network, report };
}

test('each kind of agreement and difference is told apart, and test route confirms every example', async () => {
  const { api, group, report } = await setUp();
  await report('+442079460001', [{ trunkName: 'First' }]);
  await report('+442079460002', [{ trunkName: 'First', status: 503 }, { trunkName: 'Second' }]);
  await report('+19005550100', [], { status: 403 });
  await report('+442079460003', [{ trunkName: 'Second' }]);
  await report('+442079460004', [{ trunkName: 'First', destination: '02079460004' }]);
  for (const number of ['+447700900001', '+447700900002', '+447700900013'])
    await report(number, [{ trunkName: 'Third' }]);
  await report('+33100000000', [{ trunkName: 'First' }]);
  await report('+442079460005', [], { status: 404 });
  await report('+442079460006', [{ trunkName: 'Unheard of', peerAddress: '192.0.2.99' }]);
  await report('+33100000001', [], { status: 487 });
  const journal = await api.journal();

  const comparison = await api.get(LOCKED);
  expect(comparison).toMatchObject({ calls: 10, same: 3, unlistedCalls: 0, isCut: false });
  expect(countsOf(comparison)).toEqual({
    ...{ SAME_TRUNK: 2, BOTH_REFUSED: 1, FALLBACK: 1, OTHER_NUMBER: 1, OTHER_TRUNK: 3, NO_ROUTE: 1 },
    ...{ NODE_REFUSED: 1, UNKNOWN_OUTGOING_TRUNK: 1, NO_ATTEMPT: 1 },
  });
  expect(comparison.differences[0]).toMatchObject({ ruleName: 'UK', prefix: '+4477009000', calls: 3 });
  expect(comparison.lockedGroups).toEqual([{ id: group.id, name: 'Imported', calls: 9, same: 3 }]);
  expect(comparison.differences).toHaveLength(5);
  for (const { example, wouldGo, description } of comparison.differences) {
    const answer = await api.post('/routing/testRoute', example);
    expect(answer.description).toBe(description);
    expect(answer.paths[0]?.destPeerConnection).toBe(wouldGo?.peerConnectionId);
  }
  expect(await api.journal()).toEqual(journal);
});

test('any trunk that shares the load agrees, whichever the draw would pick', async () => {
  const { api, report } = await setUp();
  for (const trunkName of ['First', 'First', 'First', 'Second', 'Second', 'Second', 'Third'])
    await report('+4930000000', [{ trunkName }]);
  await report('+4930000000', [{ trunkName: 'Second', destination: '030000000' }]);
  const comparison = await api.get(LOCKED);
  expect(comparison).toMatchObject({ calls: 8, same: 6 });
  expect(countsOf(comparison)).toMatchObject({ OTHER_TRUNK: 1, OTHER_NUMBER: 1 });
  expect(countsOf(comparison).SHARED_TRUNK).toBeGreaterThan(0);
  const { example, went } = comparison.differences.find(({ result }) => result === 'OTHER_NUMBER');
  expect((await api.post('/routing/testRoute', example)).paths[0].destPeerConnection).toBe(
    went.peerConnectionId,
  );
});

test('locked groups count only when asked for, and a locked rule never does', async () => {
  const { api, group, first, report } = await setUp();
  await api.rule('France', group, {
    adminState: 'LOCKED',
    destRRAttr: prefixes('+33'),
    actions: [{ peerConnectionId: first.id }],
  });
  await report('+442079460001', [{ trunkName: 'First' }]);
  await report('+33100000000', [{ trunkName: 'First' }]);
  expect(await api.get(COMPARISON)).toMatchObject({ calls: 2, same: 0, lockedGroups: [] });
  expect(await api.get(LOCKED)).toMatchObject({ calls: 2, same: 1 });
  await api.put(`/routing/routingGroup/${group.id}`, { adminState: 'UNLOCKED' });
  expect(await api.get(COMPARISON)).toMatchObject({ calls: 2, same: 1, lockedGroups: [] });
});

test('a trunk that is down today changes neither the comparison nor its example', async () => {
  const { api, first, report } = await setUp();
  await report('+442079460001', [{ trunkName: 'Third' }]);
  await applyChange(api.services, SYSTEM, (change) =>
    observe(change, peerConnectionStore, first.id, { operState: 'NOT_AVAILABLE' }),
  );
  const [{ example, wouldGo }] = (await api.get(LOCKED)).differences;
  const trunkOf = async (call) => (await api.post('/routing/testRoute', call)).paths[0].destPeerConnection;
  expect(wouldGo.peerConnectionId).toBe(first.id);
  expect(await trunkOf(example)).toBe(first.id);
  expect(await trunkOf({ ...example, ignoreOutages: false })).not.toBe(first.id);
});

test('calls are selected by time and node', async () => {
  const { api, node, report } = await setUp();
  const other = await api.node('Other');
  const minutesAgo = (minutes) => new Date(Date.now() - minutes * 60_000).toISOString();
  await report('+442079460001', [{ trunkName: 'First' }], { setUpAt: Date.parse(minutesAgo(20)) });
  await report('+442079460002', [{ trunkName: 'Third' }]);
  expect(await api.get(`${LOCKED}&until=${minutesAgo(10)}`)).toMatchObject({ calls: 1, same: 1 });
  expect(await api.get(`${LOCKED}&from=${minutesAgo(10)}&nodeId=${node.id}`)).toMatchObject({
    calls: 1,
    same: 0,
  });
  expect(await api.get(`${LOCKED}&nodeId=${other.id}`)).toMatchObject({ calls: 0, differences: [] });
  expect((await api.send('GET', `${LOCKED}&nodeId=999`)).body.description).toMatch(/no node with the id 999/);
  expect(
    (await api.send('GET', `${LOCKED}&from=${minutesAgo(1)}&until=${minutesAgo(2)}`)).body.description,
  ).toMatch(/before the start/);
});

test('no web service is asked, by the comparison or by its example', async () => {
  const { api, report } = await setUp();
  let asked = 0;
  const web = await startWebServer(() => (asked++, [200, {}]));
  const service = await api.post('/numberPortability/implementation', {
    name: 'Ported numbers',
    numberPortabilityAgentType: 'NUMBER_PORTABILITY',
    params: [{ name: 'url', value: web.url }],
  });
  await api.post('/callSetupRule', {
    name: 'Ask',
    type: 'NUMBER_PORTABILITY',
    numberPortabilityId: service.id,
  });
  await report('+442079460001', [{ trunkName: 'Third' }]);
  const {
    withoutWebService,
    differences: [{ example }],
  } = await api.get(LOCKED);
  await api.post('/routing/testRoute', example);
  expect({ withoutWebService, asked }).toEqual({ withoutWebService: 1, asked: 0 });
  await api.post('/routing/testRoute', { ...example, skipWebServices: false });
  expect(asked).toBe(1);
});

test('a call that went to a silent node is not compared if its route leads through that node', async () => {
  const { api, node, group, report } = await setUp();
  const next = await api.node('Next', {
    routingInterfaces: [{ name: 'Core', controlIpAddr: '192.0.2.40', udpPort: 5060 }],
  });
  await api.connect(node, next);
  const far = await api.trunk('Far', next, { address: '192.0.2.50' });
  await api.rule('France', group, { destRRAttr: prefixes('+33'), actions: [{ peerConnectionId: far.id }] });
  for (const number of ['+33100000000', '+442079460001'])
    await report(number, [{ peerAddress: '192.0.2.40' }]);
  expect(countsOf(await api.get(LOCKED))).toEqual({ NEXT_NODE_SILENT: 1, OTHER_TRUNK: 1 });
});
