import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../../testing/configurator.ts';
import { startDaemon } from '../../../testing/daemons.ts';
import { freePort } from '../../../testing/free-port.ts';
import { startNotifying } from '../../../testing/notifications.ts';
import { startProduct } from '../../../testing/product.ts';
import { startReceiver } from '../../../testing/receivers.ts';

async function startAlertmanager(port) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'config.yml'), 'route: {receiver: nobody}\nreceivers: [{name: nobody}]\n');
  const { stop } = await startDaemon('prometheus-alertmanager', [
    `--config.file=${join(folder, 'config.yml')}`,
    `--storage.path=${folder}`,
    `--web.listen-address=127.0.0.1:${port}`,
    '--cluster.listen-address=',
  ]);
  const alerts = async () => (await fetch(`http://127.0.0.1:${port}/api/v2/alerts`)).json();
  await expect.poll(alerts).toEqual([]);
  return { alerts, stop };
}

test('Alertmanager has each alarm once while it is active, even after a restart of its own', async () => {
  const port = await freePort();
  const first = await startAlertmanager(port);
  const api = await startNotifying();
  const channel = await api.channel({ type: 'ALERTMANAGER', url: `http://127.0.0.1:${port}` });
  const alarm = await api.raise('Rome', { description: 'No "carrier"' });
  await api.pass();
  expect(await first.alerts()).toMatchObject([
    {
      labels: {
        alertname: 'Link down',
        source: 'Rome',
        severity: 'major',
        alarm_id: String(alarm.id),
        origin: 'trunkline',
      },
      annotations: { description: 'No "carrier"' },
      generatorURL: `${api.url}/alarms?alarm=${alarm.id}`,
    },
  ]);

  await api.raise('Rome', { severity: 'CRITICAL', name: 'Link lost' });
  await api.pass();
  // The test's clock is by now some seconds ahead of Alertmanager's, as another machine's may be.
  expect(await first.alerts()).toMatchObject([{ labels: { severity: 'critical' } }]);
  await api.acknowledge(alarm);
  await api.pass();
  expect(await first.alerts()).toMatchObject([{ annotations: { acknowledged_by: 'admin' } }]);

  await first.stop();
  const { alerts } = await startAlertmanager(port);
  await api.pass(60);
  expect(await alerts()).toMatchObject([{ labels: { alertname: 'Link lost', severity: 'critical' } }]);
  expect(await api.deliveries(channel)).toHaveLength(3);
  await api.clear('Rome');
  await api.pass();
  expect(await alerts()).toEqual([]);

  for (const part of ['A', 'B'])
    await api.post(
      '/externals/alarms',
      Array.from({ length: 600 }, (_, index) => ({ source: part + index, severity: 'MAJOR' })),
    );
  await api.pass();
  expect(await alerts()).toHaveLength(1200);
  expect(await api.post(`/ext/channel/${channel.id}/test`)).toMatchObject({ isSent: true });
});

test('a kill loses no message, before it is queued or while it is being sent', async () => {
  const hook = await startReceiver('WEBHOOK');
  const api = await startProduct(['--empty']);
  onTestFinished(api.stop);
  await api.post('/ext/channel', { name: 'NOC', delaySeconds: 0, ...hook.fields });
  const report = (source, severity) => ({ source, severity, name: 'Link down' });
  await api.post('/externals/alarms', [
    report('Rome', 'MAJOR'),
    report('Rome', 'CLEARED'),
    report('Oslo', 'MAJOR'),
  ]);
  await api.kill();
  expect(hook.taken).toEqual([]);

  // The first request gets no answer.
  hook.answers.push(undefined);
  await api.restart();
  await expect.poll(() => hook.answers).toEqual([]);
  await api.kill();
  await api.restart();
  await expect
    .poll(() => hook.taken.map(({ title }) => title))
    .toEqual(['Major: Link down at Rome', 'Cleared: Link down at Rome', 'Major: Link down at Oslo']);
});
