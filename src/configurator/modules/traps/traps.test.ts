import snmp from 'net-snmp';
import { expect, onTestFinished, test, vi } from 'vitest';
import { seeded } from '../../../sample/random.ts';
import { startTestMediant } from '../../../testing/mediant.ts';
import {
  COLD_START,
  datagramOf,
  informer,
  LINK_DOWN,
  LINK_UP,
  MEDIANT,
  trapNetwork,
} from '../../../testing/traps.ts';
import { DeviceWatcher } from '../devices/watcher.ts';
import { MOST_AT_ONCE } from './allowance.ts';
import { clearAlarmsOfDeletedNodes } from './apply-trap.ts';

const link = (index) => ({ [`1.3.6.1.2.1.2.2.1.1.${index}`]: index });

test('a Mediant’s alarm is raised, changed and cleared by its trap and source, even if its node is renamed', async () => {
  const { api, port, node, active } = await trapNetwork();
  const { mediant } = informer(port);
  await mediant(37, 3, 'Board#1/Trunk#1', 'D-channel is down');
  await mediant(37, 4, 'Board#1/Trunk#2', `${'x'.repeat(78)}🔥 and more\0`);
  const [, first] = await active();
  expect(first).toMatchObject({
    nodeId: node.id,
    alarmSource: 'SBC',
    name: 'D-channel is down',
    alarmSeverity: 3,
  });
  await api.put(`/topology/node/${node.id}`, { name: 'Renamed' });
  await mediant(37, 5, 'Board#1/Trunk#1', 'D-channel is down');
  await mediant(37, 0, 'Board#1/Trunk#2', '\0');
  await mediant(10, 0, 'Board#1/Trunk#1', 'Another alarm');
  expect(await active()).toMatchObject([{ id: first.id, alarmSeverity: 5 }]);
});

test.each([
  ['Cold start', ({ inform }) => inform(COLD_START)],
  ['Board started', ({ mediant }) => mediant(4, 0, 'Board#1', 'Initialization ended')],
  ['Board started', ({ inform }) => inform('1.3.6.1.4.1.99.4', { [`${MEDIANT}.1.4.0`]: 0 })],
])('“%s” clears what that node had raised by trap, and nothing else', async (name, restart) => {
  const { api, port, node, active, events } = await trapNetwork();
  await api.node('Other', {
    routingInterfaces: [{ name: 'SIP', controlIpAddr: '127.0.0.2', udpPort: 5060 }],
  });
  const sbc = informer(port);
  await sbc.mediant(3, 4, 'System#0', 'Too hot');
  await sbc.inform(LINK_DOWN, link(1));
  await informer(port, { sourceAddress: '127.0.0.2' }).inform(LINK_DOWN, link(1));
  await api.post('/externals/alarm', { source: 'Probe', nodeId: node.id, severity: 'minor' });
  await restart(sbc);
  expect((await active()).map(({ alarmSource }) => alarmSource)).toEqual(['Probe', 'Other']);
  expect(await events()).toMatchObject([{ name, nodeId: node.id }]);
});

test('each interface has an alarm of its own, which goes with its node', async () => {
  const { api, port, node, active } = await trapNetwork();
  const { inform } = informer(port);
  await inform(LINK_DOWN, { ...link(1), '1.3.6.1.2.1.2.2.1.2.1': 'eth0' });
  await inform(LINK_DOWN, link(12));
  await inform(LINK_UP, { '1.3.6.1.2.1.2.2.1.8.12': 1 });
  await clearAlarmsOfDeletedNodes(api.services);
  expect(await active()).toMatchObject([
    { name: 'Link down', alarmTextualDescription: 'Interface eth0 is down.' },
  ]);
  await api.put(`/topology/node/${node.id}/lock`, { lock: 'LOCKED' });
  await api.delete(`/topology/node/${node.id}`);
  await clearAlarmsOfDeletedNodes(api.services);
  expect(await active()).toEqual([]);
});

test('another trap is an event, unless it is one of Trunkline’s own', async () => {
  const { port, active, events } = await trapNetwork();
  const { inform } = informer(port);
  await inform('1.3.6.1.4.1.32473.5060.0.3');
  await inform('1.3.6.1.4.1.99.0.7', {
    '1.3.6.1.4.1.99.1': 'Door\r\nopen',
    '1.3.6.1.4.1.99.2': Buffer.of(0, 27, 1),
  });
  expect([await active(), await events()]).toMatchObject([
    [],
    [
      {
        name: 'Trap 1.3.6.1.4.1.99.0.7',
        alarmTextualDescription: '1.3.6.1.4.1.99.1 = Door open; 1.3.6.1.4.1.99.2 = 001b01',
      },
    ],
  ]);
});

test('a node that is polled too shows each alarm once, whichever tells of it first', async () => {
  const { script, draft } = await startTestMediant();
  const { api, port, active } = await trapNetwork(draft);
  const { mediant } = informer(port);
  const watcher = new DeviceWatcher(api.services);
  const shown = async () => (await active()).map(({ name, alarmSeverity }) => `${name} ${alarmSeverity}`);
  const heat = { id: '1', description: 'Too hot', severity: 'Major', source: 'System#0' };
  const proxy = { id: '2', description: 'No proxy', severity: 'Minor', source: 'ProxySet#1' };

  await mediant(3, 4, heat.source, heat.description);
  const [{ id }] = await active();
  script.alarms = [heat, proxy];
  await watcher.run();
  await mediant(9, 5, proxy.source, proxy.description);
  await mediant(9, 5, proxy.source, 'No proxy, in other words');
  expect([await shown(), (await active())[1].id]).toEqual([['No proxy 5', 'Too hot 4'], id]);

  await mediant(9, 0, proxy.source, 'Alarm cleared: No proxy');
  expect(await shown()).toEqual(['Too hot 4']);
  script.alarms = [];
  await watcher.run();
  expect(await shown()).toEqual([]);
});

test('a stranger and a wrong community are counted, and raise nothing until they are put right', async () => {
  const { api, port, credential, active } = await trapNetwork();
  const unknown = async () =>
    (await api.get('/ext/unknownSenders')).map(({ address, count }) => [address, count]).sort();
  const wrong = informer(port, { community: 'other' });
  await informer(port, { sourceAddress: '127.0.0.9' }).trap(LINK_DOWN);
  await wrong.trap(LINK_DOWN);
  await wrong.trap(LINK_DOWN);
  await informer(port).inform(LINK_UP, link(3));
  expect([await active(), await unknown()]).toEqual([
    [],
    [
      ['127.0.0.1', 2],
      ['127.0.0.9', 1],
    ],
  ]);
  await api.put(`/ext/snmp/trapCredential/${credential.id}`, { community: 'other' });
  await wrong.inform(LINK_DOWN);
  expect([(await active()).length, await unknown()]).toEqual([1, [['127.0.0.9', 1]]]);
});

test('a v3 trap that names no user raises nothing', async () => {
  const { api, port, active } = await trapNetwork();
  const session = snmp.createV3Session(
    '127.0.0.1',
    { name: '', level: snmp.SecurityLevel.noAuthNoPriv },
    { trapPort: port },
  );
  await new Promise((resolve) => session.trap(LINK_DOWN, resolve));
  session.close();
  await informer(port).inform(LINK_UP, link(3));
  expect([await active(), await api.get('/ext/unknownSenders')]).toMatchObject([[], [{ count: 1 }]]);
});

test('a credential needs the secrets of its version, and a user name of its own', async () => {
  const { api, credential } = await trapNetwork();
  const path = '/ext/snmp/trapCredential';
  const refusal = async (...request) => JSON.stringify((await api.send(...request)).body);
  const v3 = {
    snmpVersion: 'V3',
    userName: 'noc',
    authenticationPassword: 'first-secret',
    privacyPassword: 'second-secret',
  };
  expect(await refusal('POST', path, { name: 'A' })).toMatch(/community.*Required/);
  expect(await refusal('POST', path, { name: 'A', ...v3, userName: '' })).toMatch(/userName.*Required/);
  expect(await refusal('POST', path, { name: 'A', ...v3, privacyPassword: 'short' })).toMatch(
    /privacyPassword.*8/,
  );
  await api.put(`${path}/${credential.id}`, v3);
  await api.put(`${path}/${credential.id}`, { name: 'Kept' });
  expect(await refusal('POST', path, { name: 'A', ...v3 })).toContain('“Kept” already has this user name');
  expect(await refusal('PUT', `${path}/${credential.id}`, { snmpVersion: 'V2C' })).toMatch(
    /community.*Required/,
  );
});

const SENDER = { address: '127.0.0.1', port: 161 };

test('traps beyond a node’s allowance are dropped and reported, and other nodes are still heard', async () => {
  const { api, active, events } = await trapNetwork();
  await api.node('Other', {
    routingInterfaces: [{ name: 'SIP', controlIpAddr: '127.0.0.2', udpPort: 5060 }],
  });
  const { trapReceiver } = api.services;
  const bytes = await datagramOf((port) => informer(port).trap(LINK_DOWN));
  const clock = vi.spyOn(performance, 'now').mockReturnValue(performance.now());
  onTestFinished(() => clock.mockRestore());
  for (let count = 0; count < MOST_AT_ONCE + 70; count++) trapReceiver.hear(bytes, SENDER);
  trapReceiver.hear(bytes, { ...SENDER, address: '127.0.0.2' });
  clock.mockRestore();
  await trapReceiver.flush();
  await trapReceiver.reportDropped();
  expect(await active()).toHaveLength(2);
  expect(await events()).toMatchObject([
    {
      name: 'Traps dropped',
      alarmSource: 'SBC',
      alarmTextualDescription: expect.stringContaining(' 70 were not read'),
    },
  ]);
});

test('damaged packets cause no error, and the trap after them is stored', async () => {
  const { api, port, active } = await trapNetwork();
  const { trapReceiver, log } = api.services;
  const errors = vi.spyOn(log, 'error');
  const sound = await datagramOf((to) =>
    informer(to).trap(`${MEDIANT}.2.0.3`, {
      [`${MEDIANT}.1.2`]: 'Too hot',
      [`${MEDIANT}.1.3`]: 'System#0',
      [`${MEDIANT}.1.4`]: 4,
    }),
  );
  const { below } = seeded(24);
  for (let count = 0; count < 400; count++) {
    const bytes = Buffer.from(count % 4 === 0 ? sound.subarray(0, below(sound.length)) : sound);
    for (let faults = below(3); faults >= 0; faults--) bytes[below(bytes.length)] = below(256);
    trapReceiver.hear(bytes, SENDER, () => undefined);
  }
  await informer(port).inform(LINK_DOWN);
  expect(errors).not.toHaveBeenCalled();
  expect((await active())[0].name).toBe('Link down');
  expect((await api.get('/ext/unknownSenders'))[0].count).toBeGreaterThan(100);
});
