import { expect, onTestFinished, test } from 'vitest';
import { startResponder } from '../../../sip/responder.ts';
import { startConfigurator } from '../../../testing/configurator.ts';

async function watching() {
  const api = await startConfigurator();
  const device = await startResponder(0);
  onTestFinished(() => device.close());
  await api.put('/ext/monitoring', { intervalSeconds: 1, missesForOutage: 2 });
  const node = await api.node('Leeds', {
    monitor: 'SIP_OPTIONS',
    routingInterfaces: { name: 'Core', controlIpAddr: '127.0.0.1', udpPort: device.port },
  });
  const alarms = async () => (await api.get('/alarms/active')) ?? [];
  api.startJobs();
  return { api, device, node, alarms };
}

test('a silent node is marked, alarmed and routed round, and all that ends when it answers', async () => {
  const { api, device, node, alarms } = await watching();
  const york = await api.node('York');
  await api.connect(york, node);
  await api.rule('All', await api.group('All'), { actions: [{ nodeId: node.id }] });
  const call = () => api.post('/routing/testRoute', { srcNode: york.id });
  device.answer = () => undefined;
  await expect.poll(alarms).toMatchObject([
    {
      name: 'Node unavailable',
      alarmSource: 'Leeds',
      alarmSeverity: 5,
      nodeId: node.id,
      alarmTextualDescription: expect.stringContaining('there was no answer'),
    },
  ]);
  expect((await api.get(`/topology/node/${node.id}`)).operState.status).toBe(4);
  expect((await call()).trace[0].description).toBe('Node “Leeds” is unavailable.');

  await api.put(`/topology/node/${node.id}`, { name: 'Renamed' });
  device.answer = () => 405;
  await expect.poll(alarms).toEqual([]);
  expect((await call()).httpResponse).toBe(200);
  expect(await api.get('/alarms/history')).toMatchObject([{ alarmSeverity: 0 }, { clearedBy: 2 }]);
});

test('neither a lost packet nor a single failed probe is an outage', async () => {
  const { api, device } = await watching();
  const script = [undefined, 200, [503, 'Busy'], 200, [503, 'Busy'], 200, 200];
  device.answer = () => (script.length > 0 ? script.shift() : 200);
  await expect.poll(() => script.length).toBe(0);
  expect(await api.get('/alarms/history/count')).toEqual([]);
});

test('an outage ends when its trunk is no longer monitored, or is deleted', async () => {
  const { api, device, alarms } = await watching();
  const other = await api.node('York');
  const farEnd = { address: '127.0.0.1', port: device.port, monitor: 'SIP_OPTIONS' };
  const kept = await api.trunk('Kept', other, farEnd);
  const deleted = await api.trunk('Deleted', other, farEnd);
  device.answer = () => 503;
  await expect.poll(alarms).toHaveLength(3);
  await api.put(`/topology/peerCon/${kept.id}`, { monitor: 'NONE' });
  await api.delete(`/topology/peerCon/${deleted.id}`);
  await expect.poll(alarms).toMatchObject([{ alarmSource: 'Leeds' }]);
  expect(await api.get(`/topology/peerCon/${kept.id}`)).toMatchObject({ operState: 'AVAILABLE' });
});

test('what has no address cannot be monitored', async () => {
  const api = await startConfigurator();
  await expect(api.node('Leeds', { monitor: 'SIP_OPTIONS' })).rejects.toThrow(
    'monitor: Add a routing interface first',
  );
  await expect(api.trunk('Carrier', await api.node('York'), { monitor: 'SIP_OPTIONS' })).rejects.toThrow(
    'address: Required for monitoring',
  );
});

test('what is not monitored stays available in the API, and says that this is only assumed', async () => {
  const { api, device, node } = await watching();
  const routingInterfaces = { name: 'Core', controlIpAddr: '127.0.0.1', tcpPort: device.port };
  const york = await api.node('York', { routingInterfaces });
  const link = await api.connect(york, node);
  expect(node.isMonitored).toBe(true);
  expect(york).toMatchObject({ isMonitored: false, operState: { status: 0 } });
  expect(await api.trunk('BT', node)).toMatchObject({ isMonitored: false, operState: 'AVAILABLE' });
  expect(link.isMonitored).toBe(false);

  const outdatedKinds = [];
  api.services.feed.subscribe(({ outdated }) => outdatedKinds.push(...outdated));
  await api.put(`/topology/node/${york.id}`, { monitor: 'SIP_OPTIONS' });
  expect(outdatedKinds).toContain('connection');
  expect((await api.get(`/topology/connection/${link.id}`)).isMonitored).toBe(true);
  expect((await api.journal())[0].description).toBe('Changed node “York”');
});
