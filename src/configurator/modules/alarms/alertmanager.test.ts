import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';

const PATH = '/ext/alarms/alertmanager';

function alert(fingerprint, labels, fields = {}) {
  return {
    status: 'firing',
    fingerprint,
    labels: { alertname: 'Down', ...labels },
    endsAt: '0001-01-01T00:00:00Z',
    ...fields,
  };
}

test('each alert follows its own status and fingerprint, and Trunkline’s own are ignored', async () => {
  const api = await startConfigurator();
  const alerts = [
    alert('a', { severity: 'Critical' }),
    alert('b', { severity: 'warning' }),
    alert('c', { origin: 'trunkline' }),
  ];
  expect(await api.post(PATH, { version: '4', status: 'firing', alerts })).toEqual({ taken: 2, ignored: 1 });
  expect((await api.get('/alarms/active')).map(({ alarmSeverity }) => alarmSeverity)).toEqual([2, 5]);
  await api.post(PATH, { status: 'firing', alerts: [alerts[0], { ...alerts[1], status: 'resolved' }] });
  expect(await api.get('/alarms/active')).toMatchObject([
    { identifier: 'alertmanager:a', name: 'Down', count: 2 },
  ]);
  const refused = await api.send('POST', PATH, { alerts: [{ status: 'firing' }] });
  expect([refused.status, refused.body.description]).toEqual([409, expect.stringContaining('fingerprint')]);
});

test('the source is the instance without its port, or another label, and long texts are cut', async () => {
  const api = await startConfigurator();
  const node = await api.node('SBC-1');
  const annotations = { summary: `\0${'🔥'.repeat(3000)}` };
  const cases = [
    [{ instance: 'sbc-1:9100', job: 'node' }, 'sbc-1'],
    [{ instance: '[2001:db8::1]:9100' }, '2001:db8::1'],
    [{ instance: '2001:db8::1' }, '2001:db8::1'],
    [{ instance: 'https://user@web.example:8443/health' }, 'web.example'],
    [{ instance: ' ', job: 'backup', alertname: `a\n${'🔥'.repeat(300)}` }, 'backup'],
    [{ severity: 'constructor' }, 'Alertmanager'],
  ];
  await api.post(PATH, {
    alerts: cases.map(([labels], index) => alert(`f${index}`, labels, { annotations })),
  });
  const active = (await api.get('/alarms/active')).reverse();
  expect(active.map(({ alarmSource }) => alarmSource)).toEqual(cases.map(([, source]) => source));
  expect(active[0]).toMatchObject({
    nodeId: node.id,
    alarmSeverity: 1,
    alarmTextualDescription: expect.stringMatching(/^🔥+ ?…$/u),
  });
});
