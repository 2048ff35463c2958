import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PASSWORD } from '../../../testing/client.ts';
import { startConfigurator, temporaryFolder } from '../../../testing/configurator.ts';
import { startDaemon } from '../../../testing/daemons.ts';
import { freePort } from '../../../testing/free-port.ts';

test('Alertmanager raises an alarm on its node and clears it, and Trunkline’s own alert in the group does not come back', async () => {
  const api = await startConfigurator();
  const node = await api.node('SBC', {
    routingInterfaces: [{ name: 'SIP', controlIpAddr: '192.0.2.7', udpPort: 5060 }],
  });
  await api.post('/security/operator', { userName: 'alertmanager', password: PASSWORD, role: 'DEVICE' });
  const folder = temporaryFolder();
  const config = join(folder, 'alertmanager.yml');
  const webhook = {
    url: `${api.url}/ARM/v1/ext/alarms/alertmanager`,
    http_config: { basic_auth: { username: 'alertmanager', password: PASSWORD } },
  };
  const route = { receiver: 'trunkline', group_wait: '0s', group_interval: '1s' };
  writeFileSync(
    config,
    JSON.stringify({ route, receivers: [{ name: 'trunkline', webhook_configs: [webhook] }] }),
  );
  const address = `127.0.0.1:${await freePort()}`;
  const daemon = await startDaemon('prometheus-alertmanager', [
    `--config.file=${config}`,
    `--storage.path=${folder}`,
    `--web.listen-address=${address}`,
    '--cluster.listen-address=',
  ]);
  await expect.poll(daemon.output).toContain('Listening on');
  const post = (...alerts) =>
    fetch(`http://${address}/api/v2/alerts`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(alerts),
    });

  const disk = {
    labels: { alertname: 'DiskFull', instance: '192.0.2.7:9100', severity: 'critical' },
    annotations: { summary: 'The disk is 97% full.' },
  };
  await post({ labels: { alertname: 'Own', origin: 'trunkline' } }, disk);
  await expect
    .poll(() => api.get('/alarms/active'))
    .toMatchObject([
      {
        name: 'DiskFull',
        nodeId: node.id,
        alarmSeverity: 5,
        alarmTextualDescription: 'The disk is 97% full.',
      },
    ]);
  await post({ ...disk, endsAt: new Date().toISOString() });
  await expect.poll(() => api.get('/alarms/active')).toBeUndefined();
});
