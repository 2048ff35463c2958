import { execFile } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished } from 'vitest';
import { startConfigurator, temporaryFolder } from './configurator.ts';
import { startDaemon } from './daemons.ts';
import { freePort } from './free-port.ts';
import { startKamailio } from './kamailio.ts';
import { callsOnceThereAre, startTestRouter } from './router.ts';
import { callerRules, twoTrunks } from './sip.ts';

const scenario = (name) => fileURLToPath(new URL(`sipp/${name}.xml`, import.meta.url));

const sippAt = (port) =>
  `-i 127.0.0.1 -p ${port} -bind_local -mi 127.0.0.1 -ci 127.0.0.1 -mp ${2 * (10_000 + (port % 5000) * 2)} -nostdin`.split(
    ' ',
  );

/**
 * Kamailio A has the phones, and reaches two trunks through Kamailio B. Each runs the file that its guide gives, with
 * `ownRoutes` beside it, unless a `configFile` is named.
 */
export async function startKamailioNetwork({
  configFile,
  prepare,
  firstRouters = [],
  ownRoutes,
  reportsTo,
  hasRouterForEachNode = false,
} = {}) {
  const api = await startConfigurator();
  const folder = temporaryFolder();
  const ports = [await freePort(), await freePort()];
  const phonePort = await freePort();
  const network = await twoTrunks(api, ports);
  await api.put(`/routing/routingRule/${network.rule.id}`, { privacy: 'TRANSPARENT_WITH_PRIVACY_ID' });
  await api.put(`/topology/peerCon/${network.phones.id}`, { address: '127.0.0.1', port: phonePort });
  await callerRules(api, network.first);
  if (!configFile)
    for (const { id } of [network.a, network.b])
      await api.put(`/topology/node/${id}`, { platform: 'KAMAILIO' });
  await prepare?.(api, network);
  const router = await startTestRouter(api);
  await expect
    .poll(async () => (await api.get(`/ext/node/${network.a.id}/setup`)).warnings.join())
    .not.toMatch(/No router/);
  if (ownRoutes) writeFileSync(join(folder, 'trunkline-local.cfg'), ownRoutes({ ...network, ports }));

  const values = [];
  if (configFile) {
    await api.post('/security/operator', { userName: 'device', password: 'secret', role: 'DEVICE' });
    values.push(`API="trunkline=>${api.url.replace('//', '//device:secret@')}/ARM/v1"`);
  }
  if (reportsTo) values.push(`API="trunkline=>${reportsTo}"`);
  const nodes = [];
  for (const { id, socket, port } of [network.a, network.b]) {
    await new Promise((resolve) => socket.close(resolve));
    const file = configFile ?? join(folder, `node-${id}.cfg`);
    if (!configFile) writeFileSync(file, (await api.get(`/ext/node/${id}/setup`)).files[0].text);
    const { sipPort } =
      hasRouterForEachNode && id === network.b.id ? await startTestRouter(api, { name: 'Other' }) : router;
    const routers = `ROUTER="${[...firstRouters, sipPort].map((port) => `sip:127.0.0.1:${port}`).join()}"`;
    nodes.push(
      await startKamailio(
        file,
        port,
        [...(configFile || firstRouters.length > 0 ? [routers] : []), ...values].flatMap((value) => [
          '-A',
          value,
        ]),
        folder,
      ),
    );
    onTestFinished(nodes.at(-1).stop);
  }
  const output = () => nodes.map((node) => node.output()).join('');

  /** SIPp answers on each trunk with its status. Gives a function that reads all that each has heard. */
  async function startTrunks(statuses) {
    const logs = statuses.map((_, index) => join(folder, `trunk${index}.log`));
    for (const [index, status] of statuses.entries()) {
      const file = join(folder, `trunk${index}.xml`);
      writeFileSync(file, readFileSync(scenario('trunk'), 'utf8').replaceAll('STATUS', status));
      await startDaemon('sipp', [
        '-sf',
        file,
        ...sippAt(ports[index]),
        '-trace_msg',
        '-message_file',
        logs[index],
      ]);
    }
    return () => logs.map((log) => (existsSync(log) ? readFileSync(log, 'utf8') : ''));
  }

  async function callBySipp({
    called = 'sip:+4420@example.com',
    from = '<sip:200@example.com>',
    extra = 'Subject: Test',
    node = network.a,
    calls = 1,
    perSecond = 10,
    talkMs = 300,
  }) {
    const keys = Object.entries({ called, from, extra }).flatMap((entry) => ['-key', ...entry]);
    const run =
      `-m ${calls} -l ${calls} -r ${perSecond} -d ${talkMs} -timeout 40s -timeout_error 127.0.0.1:${node.port}`.split(
        ' ',
      );
    const local = sippAt(node === network.a ? phonePort : await freePort());
    await promisify(execFile)('sipp', ['-sf', scenario('caller'), ...local, ...keys, ...run], {
      cwd: folder,
    }).catch((error) => Promise.reject(new Error(`${error.stderr}\n${output()}`)));
  }

  /** The one call, once it has ended. */
  async function endedCall() {
    const [{ sessionKey }] = await callsOnceThereAre(api, 1);
    const details = () => api.get(`/calls/${encodeURIComponent(sessionKey)}`);
    await expect.poll(async () => (await details()).partial).toBe(false);
    return details();
  }

  return { ...network, api, router, folder, ports, phonePort, output, startTrunks, callBySipp, endedCall };
}

export const attemptsOf = (call) =>
  call.cdrSessionPathList.map(({ sipTerminationReason, destPeerConnection }) => [
    destPeerConnection,
    sipTerminationReason,
  ]);
