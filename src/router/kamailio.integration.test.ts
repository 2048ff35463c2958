import { execFile } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { startConfigurator, temporaryFolder } from '../testing/configurator.ts';
import { startDaemon } from '../testing/daemons.ts';
import { freePort } from '../testing/free-port.ts';
import { startKamailio } from '../testing/kamailio.ts';
import { callsOnceThereAre, startTestRouter } from '../testing/router.ts';
import { twoTrunks } from '../testing/sip.ts';
const fileAt = (path) => fileURLToPath(new URL(path, import.meta.url));

/** SIPp calls Kamailio A, which reaches two SIPp trunks through Kamailio B. */
async function callWith(statuses) {
  const api = await startConfigurator();
  const folder = temporaryFolder();
  const ports = [await freePort(), await freePort()];
  const network = await twoTrunks(api, ports);
  await api.put(`/routing/routingRule/${network.rule.id}`, { privacy: 'TRANSPARENT_WITH_PRIVACY_ID' });
  await api.post('/security/operator', { userName: 'device', password: 'secret', role: 'DEVICE' });
  const router = await startTestRouter(api);
  const nodes = [];
  for (const { socket, port } of [network.a, network.b]) {
    await new Promise((resolve) => socket.close(resolve));
    const values = [
      `ROUTER="sip:127.0.0.1:${router.sipPort}"`,
      `API="trunkline=>${api.url.replace('//', '//device:secret@')}/ARM/v1"`,
    ];
    nodes.push(
      await startKamailio(
        fileAt('../../docs/kamailio.cfg'),
        port,
        values.flatMap((value) => ['-A', value]),
        folder,
      ),
    );
    onTestFinished(nodes.at(-1).stop);
  }
  const local = async (port) =>
    [
      '-i',
      '127.0.0.1',
      '-p',
      port,
      '-bind_local',
      '-mi',
      '127.0.0.1',
      '-ci',
      '127.0.0.1',
      '-mp',
      2 * (10_000 + (port % 5000) * 2),
      '-nostdin',
    ].map(String);
  const logs = statuses.map((_, index) => join(folder, `trunk${index}.log`));
  for (const [index, status] of statuses.entries()) {
    const scenario = join(folder, `trunk${index}.xml`);
    writeFileSync(
      scenario,
      readFileSync(fileAt('../testing/sipp/trunk.xml'), 'utf8').replaceAll('STATUS', status),
    );
    await startDaemon('sipp', [
      '-sf',
      scenario,
      ...(await local(ports[index])),
      '-trace_msg',
      '-message_file',
      logs[index],
    ]);
  }
  const caller = [
    '-sf',
    fileAt('../testing/sipp/caller.xml'),
    ...(await local(await freePort())),
    '-s',
    '+4420',
    '-m',
    '1',
    '-timeout',
    '20s',
    '-timeout_error',
    `127.0.0.1:${network.a.port}`,
  ];
  await promisify(execFile)('sipp', caller, { cwd: folder }).catch((error) =>
    Promise.reject(new Error([error.stderr, ...nodes.map((node) => node.output())].join('\n'))),
  );

  const [{ sessionKey }] = await callsOnceThereAre(api, 1);
  const details = () => api.get(`/calls/${encodeURIComponent(sessionKey)}`);
  await expect.poll(async () => (await details()).partial).toBe(false);
  expect(nodes.map((node) => node.output()).join('')).not.toMatch(/ERROR/);
  return {
    ...network,
    call: await details(),
    heard: logs.map((log) => (existsSync(log) ? readFileSync(log, 'utf8') : '')),
  };
}

const attemptsOf = (call) =>
  call.cdrSessionPathList.map(({ sipTerminationReason, destPeerConnection }) => [
    destPeerConnection,
    sipTerminationReason,
  ]);

test('a call crosses two nodes to a trunk', async () => {
  const { call, heard, first, phones } = await callWith([200, 200]);
  expect(attemptsOf(call)).toEqual([[first.id, '200']]);
  expect(call.incomingPconId).toBe(phones.id);
  expect(call.voiceDuration).toBeGreaterThan(0);
  expect(heard[0]).toMatch(/INVITE sip:\+4420@127\.0\.0\.1[^]*Privacy: id[^]*BYE /);
  expect(heard[0].split('Call-ID')[0].match(/^Via: /gm)).toHaveLength(3);
  expect(heard[1]).toBe('');
});

test('after a 503 from the first trunk it takes the second', async () => {
  const { call, first, second } = await callWith([503, 200]);
  expect(attemptsOf(call)).toEqual([
    [first.id, '503'],
    [second.id, '200'],
  ]);
  expect(call.outgoingPconId).toBe(second.id);
});

test('after a 486 it stops', async () => {
  const { call, heard, first } = await callWith([486, 200]);
  expect(attemptsOf(call)).toEqual([[first.id, '486']]);
  expect(heard[1]).toBe('');
});
