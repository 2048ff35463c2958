import { expect, onTestFinished, test, vi } from 'vitest';
import { reportNames, reportShapes } from '../../../contract/statistics/report.ts';
import { prefixes } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { callsOnceThereAre, startTestRouter } from '../../../testing/router.ts';
import { startPhone, twoTrunks } from '../../../testing/sip.ts';
import { saveMeasurements } from '../../modules/topology/measurements.ts';
import { QualityMeter } from '../quality/quality-meter.ts';
import { dropOldBuckets } from '../statistics/counters.ts';
import { refreshTraffic } from '../statistics/traffic.ts';
import { applyCallRetention } from './retention.ts';

async function setUp() {
  const api = await startConfigurator();
  const network = await twoTrunks(api);
  const router = await startTestRouter(api);
  const device = await api.signedInAs('DEVICE');
  const place = (id, to = '+4420', from = '200') =>
    network.a.ask(router.sipPort, { id, to, from, headers: { 'X-ARM-Peer-Connection': 'Phones' } });
  const report = (sessionId, ...reports) =>
    device.post(
      '/ext/calls/attempts',
      reports.map((fields) => ({ sessionId, ...fields })),
    );
  const details = (id) => api.get(`/calls/${encodeURIComponent(`${network.a.id}_${id}`)}`);
  return { api, router, device, place, report, details, ...network };
}

test('reports complete a call, even those that come before its record', async () => {
  const { api, place, report, details, a, b, first, second, phones, rule, connection } = await setUp();
  const id = 'a/b@example.com';
  await report(id, { attempt: 1, sipCode: 503 });
  await place(id);
  await callsOnceThereAre(api, 1, 'sipTerminationReason=503');
  expect(await details(id)).toMatchObject({ partial: true, outgoingPconId: first.id });

  await report(id, { attempt: 2, sipCode: 200, setupTime: 1000, alertTime: 1001, connectTime: 1003.5 });
  expect(await details(id)).toMatchObject({ partial: true, sipTerminationReason: '200' });
  await report(id, { releaseTime: '1970-01-01T00:17:43.500Z', mos: 4.1 });
  const call = await details(id);
  expect(call).toMatchObject({
    sessionId: id,
    partial: false,
    voiceDuration: 60_000,
    routerIp: '127.0.0.1',
    discardingByRoutingRule: -1,
    srcUriBeforeManipulation: '200@example.com',
    dstUriBeforeManipulation: '+4420@example.com',
    incomingNodeId: a.id,
    incommingPconId: phones.id,
    outgoingNodeId: b.id,
    outgoingPconId: second.id,
    routingRuleId: rule.id,
    cdrSessionPathList: [
      {
        routeSeq: 1,
        sipTerminationReason: '503',
        sipTerminationReasonDesc: 'Service Unavailable',
        voiceDuration: -1,
        edges: [{ connectionId: connection.id }],
      },
      { routeSeq: 2, sipTerminationReason: '200', alertDuration: 2500, completeDuration: 63_500, mos: 4.1 },
    ],
  });
  expect((await api.post('/routing/testRoute', call.asTest)).paths).toHaveLength(2);
  await expect(report(id, { attempt: 3 })).rejects.toThrow('The call was given 2 routes.');
});

test('each filter selects, and the cursor pages', async () => {
  const { api, place, report, details, a, b, first, phones, rule } = await setUp();
  for (const [id, to, from] of [
    ['1', '+4420', '200'],
    ['2', '+4430', '201'],
    ['3', '5_%25', '300'],
  ])
    await place(id, to, from);
  const [newest] = await callsOnceThereAre(api, 3);
  await report('1', { sipCode: 486 });
  expect(await details('1')).toMatchObject({ partial: false });
  expect(await details('3')).toMatchObject({
    cdrSessionPathList: null,
    description: 'No rule matches this call.',
  });
  const expected = {
    [`incomingNodeId=${a.id}`]: '321',
    [`incomingNodeId=${b.id}`]: '',
    [`outgoingNodeId=${b.id}`]: '21',
    [`incommingPconId=${phones.id}`]: '321',
    [`outgoingPconId=${first.id},sipTerminationReason=302`]: '2',
    [`routingRuleId=${rule.id}`]: '21',
    'sessionId=1;3': '31',
    'sipTerminationReason=486': '1',
    'dstUriBeforeManipulation~+443': '2',
    'dstUriBeforeManipulation~_%25': '3',
    'srcUriBeforeManipulation~20': '21',
    [`endTime=${newest.armSetupTime}`]: '321',
    [`startTime=${Date.parse(newest.armSetupTime) + 1}`]: '',
    'startTime=1500000000,endTime=1500000001': '',
  };
  for (const [filter, ids] of Object.entries(expected))
    expect([
      filter,
      (await api.get(`/calls?filter=(${filter})`)).calls.map(({ sessionId }) => sessionId).join(''),
    ]).toEqual([filter, ids]);
  const { cursor } = await api.get('/calls?limit=2');
  expect(await api.get(`/calls?limit=2&after=${cursor}`)).toMatchObject({
    cursor: -1,
    calls: [{ sessionId: '1' }],
  });
  const oldest = await api.get('/calls?limit=2&sort=ASC');
  expect((await api.get(`/calls?sort=ASC&after=${oldest.cursor}`)).calls).toMatchObject([{ sessionId: '3' }]);
  expect((await api.send('GET', '/calls/nothing')).status).toBe(409);
});

test('every call setting has its effect', async () => {
  const { api, router, place, report, details } = await setUp();
  for (const id of ['old', 'answered', 'open']) await place(id);
  await callsOnceThereAre(api, 3);
  await api.put('/configuration/calls', {
    limit: 2,
    threshold: 1,
    includeCdrInSuccessfulCalls: false,
    includeCdrInPartialCalls: false,
  });
  const attemptsOf = async (id) => (await details(id)).cdrSessionPathList.map(({ routeSeq }) => routeSeq);
  await report('answered', { sipCode: 503 }, { attempt: 2, sipCode: 200, releaseTime: Date.now() / 1000 });
  await report('open', { sipCode: 503 }, { attempt: 2, sipCode: 200 });
  await applyCallRetention(api.services);
  await callsOnceThereAre(api, 2);
  expect([await attemptsOf('answered'), await attemptsOf('open')]).toEqual([[2], [1, 2]]);

  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 61_000 });
  onTestFinished(() => vi.useRealTimers());
  await applyCallRetention(api.services);
  await report('open', { releaseTime: Date.now() / 1000 });
  expect([await attemptsOf('open'), (await details('open')).partial]).toEqual([[2], true]);
  vi.useRealTimers();

  await api.put('/configuration/calls', { enabled: false });
  await router.caughtUp();
  await place('unmapped');
  await expect.poll(() => api.get('/ext/metrics')).toMatch(/^trunkline_calls_total 4$/m);
  await callsOnceThereAre(api, 2);
});

test('a call goes to syslog when it is routed and when it ends', async () => {
  const { api, place, report } = await setUp();
  const syslog = await startPhone();
  const lines = [];
  syslog.socket.on('message', (bytes) => lines.push(JSON.parse(/\{.*/.exec(String(bytes))[0])));
  await api.post('/externals/syslog', {
    host: '127.0.0.1',
    port: syslog.port,
    sourceType: 'ROUTER',
    cdrFormat: 'CDR_AS_JSON',
  });
  await place('logged');
  await callsOnceThereAre(api, 1);
  await report('logged', { sipCode: 486 });
  await expect
    .poll(() => lines)
    .toMatchObject([
      { sessionId: 'logged', partial: true },
      { sipTerminationReason: '486', partial: false },
    ]);
});

test('reported quality moves calls off a bad trunk, until its measurement lapses', async () => {
  const { api, router, device, place, report, first, second, rule, connection } = await setUp();
  await api.put('/configuration/quality', { isQualityEnabled: true });
  await api.put(`/routing/routingRule/${rule.id}`, { quality: 'FAIR' });
  const qualityOf = async ({ id }) => (await api.get(`/topology/peerCon/${id}`)).quality;
  for (let call = 0; call < 10; call++) await place(`q${call}`);
  await callsOnceThereAre(api, 10);
  for (let call = 0; call < 10; call++)
    await report(`q${call}`, call < 2 ? { sipCode: 200, mos: 4 + call / 5 } : { sipCode: 503 });
  await api.services.meter.endPeriod();
  expect(await qualityOf(first)).toMatchObject({
    MOS: { measurement: 4.1 },
    ASR: { measurement: 20 },
    result: 'BAD',
  });
  expect((await api.get(`/topology/connection/${connection.id}`)).result).toBe('GOOD');
  await router.caughtUp();
  expect((await place('one-left')).contacts).toHaveLength(1);

  await device.post('/ext/quality', [{ peerConnectionId: second.id, MOS: 2 }]);
  await router.caughtUp();
  expect((await place('none')).status).toBe(404);
  await api.services.meter.endPeriod(Date.now() + 601_000);
  expect((await qualityOf(first)).result).toBe('UNKNOWN');
});

test('a measurement that one configurator keeps fresh does not lapse in another', async () => {
  const { api, first } = await setUp();
  const { network } = api.services;
  const other = new QualityMeter(api.services, network);
  const start = Date.now();
  const measurement = { kind: 'peerConnection', id: first.id, measure: 'mos', value: 4 };
  const mosAfter = async (seconds) => {
    await other.endPeriod(start + seconds * 1000);
    return (await api.get(`/topology/peerCon/${first.id}`)).quality.MOS.measurement;
  };
  await saveMeasurements(api.services, [measurement], start);
  expect(await mosAfter(1)).toBe(4);
  await saveMeasurements(api.services, [measurement], start + 500_000);
  expect(await mosAfter(700)).toBe(4);
  expect(await mosAfter(1101)).not.toBe(4);
});

test('statistics count each element, in every report', async () => {
  const { api, router, place, report, group, a, b, first, second, phones, rule, connection } = await setUp();
  await api.rule('Barred', group, { destRRAttr: prefixes('9') });
  await router.caughtUp();
  await place('0', '9');
  for (const id of ['1', '2', '3']) await place(id);
  await place('4', '5');
  await callsOnceThereAre(api, 5);
  for (let again = 0; again < 2; again++)
    await report('1', { attempt: 1, sipCode: 503 }, { attempt: 2, sipCode: 200 });

  const read = (name, filter, period = 'dateType=RELATIVE,relativeTimeUnit=HOUR,relativeTimeUnitValue=1') =>
    api.get(`/statistics/report/${name}?filter=(${period},${filter})`);
  const sums = ({ data }) => data.series.map((series) => series.data.reduce((sum, { y }) => sum + y, 0));
  const CALLS = 'SOURCE_CALL_1ST_ROUTING_ATTEMPTS';
  const TRY = 'ROUTING_RULE_ACTION_TRY';
  const network = {
    [CALLS]: 5,
    SOURCE_CALL_ATLTERNATIVE_ROUTING_ATTEMPTS: 1,
    SOURCE_CALL_FAILED_ROUTING_ATTEMPTS: 1,
    SOURCE_CALL_DISCARD_ROUTING_ATTEMPTS: 1,
    SOURCE_CALL_DROP_ROUTING_REQUEST: 0,
    NO_MATCH_RULE: 1,
    DESTINATION_CALL: 4,
    TRANSIENT_CALL: 4,
    ROUTING_RULE_ACTION_1ST_MATCH: 3,
    ROUTING_RULE_ACTION_2ND_MATCH: 3,
    ROUTING_RULE_ACTION_3RD_MATCH: 0,
    [TRY]: 4,
    ROUTING_RULE_ACTION_FAIL: 1,
  };
  const all = `statistics=${Object.keys(network).join(';')}`;
  expect(sums(await read('armOverTime', all))).toEqual(Object.values(network));
  const now = Math.ceil(Date.now() / 1000);
  const month = await read(
    'armOverTime',
    all,
    `dateType=RANGE,startDate=${now - 30 * 86_400},endDate=${now}`,
  );
  expect([month.data.interval, sums(month)]).toEqual([6 * 3600, Object.values(network)]);

  const asked = {
    node: [b.id, 'DESTINATION_CALL', 4],
    peerConnection: [phones.id, CALLS, 5],
    connection: [connection.id, 'TRANSIENT_CALL', 4],
    router: [1, TRY, 4],
    routingGroup: [group.id, TRY, 4],
    routingRule: [rule.id, TRY, 4],
  };
  for (const name of reportNames.slice(1)) {
    const { of, isTop, by } = reportShapes[name];
    const [id, statistic, total] = asked[of];
    const found = await read(name, `statistics=${statistic}${isTop ? '' : `,elements=${id}`}`);
    const isSplit = by === 'action' || by === 'peerConnection';
    expect([name, sums(found)]).toEqual([name, isSplit ? [3, 1] : [total]]);
  }
  expect(
    (await read('topPeerConnections', 'statistics=DESTINATION_CALL,numberOfElements=1')).data.series[0].data,
  ).toEqual([{ name: 'First', id: first.id, y: 3 }]);
  await expect(read('nodeOverTime', `statistics=${CALLS}`)).rejects.toThrow('Must have elements');
  await expect(read('topConnections', `statistics=${CALLS}`)).rejects.toThrow('from among TRANSIENT_CALL');

  expect(
    (await api.get(`/performanceMonitoring/topRoutes?filter=(startTime=${now - 600},endTime=${now})`))[0]
      .routes,
  ).toMatchObject([
    {
      route: 'Phones → A → B → First',
      hits: 3,
      srcNode: a.id,
      destNode: b.id,
      edges: [{ connSrcNode: a.id, connDestNode: b.id }],
    },
    { destPeerConnection: second.id, hits: 1 },
  ]);
  await refreshTraffic(api.services);
  expect((await api.get(`/topology/connection/${connection.id}`)).recentCalls).toBe(4);
  await dropOldBuckets(api.services.callWriter, Date.now() + 3 * 86_400_000);
  expect(sums(await read('armOverTime', `statistics=${TRY}`))).toEqual([0]);
  expect(
    sums(
      await read(
        'armOverTime',
        `statistics=${TRY}`,
        'dateType=RELATIVE,relativeTimeUnit=WEEK,relativeTimeUnitValue=1',
      ),
    ),
  ).toEqual([4]);
});
