import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startConfigurator, temporaryFolder } from '../../../testing/configurator.ts';
import { startDaemon } from '../../../testing/daemons.ts';
import { freePort } from '../../../testing/free-port.ts';

const SCENARIO = `<?xml version="1.0"?>
<scenario name="device">
  <recv request="OPTIONS"/>
  <send><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:];tag=1
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0

  ]]></send>
</scenario>`;

test.each([
  ['UDP', 'u1'],
  ['TCP', 't1'],
])('SIPp answers probes over %s, and is missed when it stops', async (transport, mode) => {
  const api = await startConfigurator();
  const port = await freePort();
  const scenario = join(temporaryFolder(), 'device.xml');
  writeFileSync(scenario, SCENARIO);
  await api.put('/ext/monitoring', { intervalSeconds: 1, missesForOutage: 2 });
  const { id } = await api.trunk('Carrier', await api.node('Leeds'), {
    address: '127.0.0.1',
    port,
    transport,
    monitor: 'SIP_OPTIONS',
  });
  api.startJobs();
  const expectState = (state) =>
    expect.poll(async () => (await api.get(`/topology/peerCon/${id}`)).operState).toBe(state);
  await expectState('NOT_AVAILABLE');
  const sipp = await startDaemon('sipp', [
    '-sf',
    scenario,
    '-t',
    mode,
    '-i',
    '127.0.0.1',
    '-ci',
    '127.0.0.1',
    '-bind_local',
    '-p',
    String(port),
    '-max_socket',
    '100',
    '-nostdin',
  ]);
  await expectState('AVAILABLE');
  await sipp.stop();
  await expectState('NOT_AVAILABLE');
});
