import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { get as getOverTls } from 'node:https';
import { createServer as createTcpServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { dataSets } from '../../../contract/administration/analytics.ts';
import { endpoints } from '../../../contract/endpoints.ts';
import { createLog } from '../../../log/create-log.ts';
import { makeCertificate } from '../../../testing/certificates.ts';
import { basic, clientFor, PASSWORD } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { freePort } from '../../../testing/free-port.ts';
import { iniWith, startTestMediant } from '../../../testing/mediant.ts';
import { startTestRouter } from '../../../testing/router.ts';
import { startPhone } from '../../../testing/sip.ts';
import { applyChange } from '../../platform/changes/change.ts';
import { SYSTEM } from '../../platform/changes/journal-entry.ts';
import { updateItem } from '../../platform/resources/store.ts';
import { securitySettingsStore } from './settings.ts';

async function signedIn(api, userName = 'admin', password = PASSWORD) {
  const anonymous = clientFor(api.url, '');
  const cookie = (await anonymous.send('POST', '/login', { userName, password })).headers
    .get('set-cookie')
    .split(';')[0];
  return (method = 'GET', path = '/topology/node', body?, headers = {}) =>
    anonymous.send(method, path, body, { cookie, ...headers });
}

test('the timeouts end sessions, and a page’s own refreshing is no use of it', async () => {
  const api = await startConfigurator();
  const busy = await signedIn(api);
  const idle = await signedIn(api);
  await api.put('/configuration/security', { sessionTimeout: 1, inactivityPeriod: 40 });
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const statuses = [];
  for (let step = 0; step < 3; step++) {
    vi.setSystemTime(Date.now() + 25 * 60_000);
    statuses.push([
      (await busy()).status,
      (await idle('GET', '/topology/node', undefined, { 'x-idle': '1' })).status,
    ]);
  }
  expect(statuses).toEqual([
    [200, 200],
    [200, 401],
    [401, 401],
  ]);
});

test('anyone changes their own password, which ends their other sessions', async () => {
  const api = await startConfigurator();
  await api.signedInAs('MONITOR');
  const here = await signedIn(api, 'MONITOR');
  const elsewhere = await signedIn(api, 'MONITOR');
  expect((await here('PUT', '/ext/password', { currentPassword: 'guess', password: 'new' })).body.field).toBe(
    'currentPassword',
  );
  const { headers } = await here('PUT', '/ext/password', { currentPassword: PASSWORD, password: 'new' });
  expect(
    (await here('GET', '/topology/node', undefined, { cookie: headers.get('set-cookie').split(';')[0] }))
      .status,
  ).toBe(200);
  expect((await elsewhere()).status).toBe(401);
  expect((await clientFor(api.url, basic('MONITOR', 'new')).send('GET', '/topology/node')).status).toBe(200);
});

test('with a certificate, plain HTTP is sent on to HTTPS unless mixed mode is on', async () => {
  const { cert, key } = makeCertificate();
  const api = await startConfigurator({ tls: { cert, key } });
  const plain = () => fetch(`${api.url.replace('https', 'http')}/healthz`, { redirect: 'manual' });
  expect((await plain()).headers.get('location')).toBe(`${api.url}/healthz`);
  expect(
    (await once(getOverTls(`${api.url}/healthz`, { ca: cert, agent: false }), 'response'))[0].resume()
      .statusCode,
  ).toBe(200);
  await applyChange(api.services, SYSTEM, (change) =>
    updateItem(change, securitySettingsStore, 1, { allowsPlainHttp: true }),
  );
  expect(await (await plain()).json()).toEqual({ status: 'ok' });
});

test('a node is given its routers in order, the built-in one at the published address', async () => {
  const api = await startConfigurator();
  const report = { protocol: 'HTTP', port: 80, sipPort: 5060, state: 'AVAILABLE', memory: 1 };
  const own = await api.services.routerRegistry.checkIn({ ...report, name: 'Own' }, '127.0.0.1', true);
  await api.put('/configuration/security', {
    configuratorIpAddress: '192.0.2.1',
    configuratorHostname: 'arm.example',
    IsConfCommunicationIpBased: false,
  });
  const far = await api.post('/ext/router/checkIn', { ...report, name: 'Far' });
  expect(far.url).toBe(api.url.replace('127.0.0.1', 'arm.example'));
  const node = await api.node('A', {
    routingServerPolicy: 'STICKY_PRIMARY',
    routingServers: [
      { id: own, priority: 2 },
      { id: far.id, priority: 1 },
    ],
  });
  expect((await api.get(`/ext/node/${node.id}/routers`)).map(({ sip }) => sip)).toEqual([
    'sip:127.0.0.1:5060',
    'sip:arm.example:5060',
  ]);

  const device = await api.signedInAs('DEVICE');
  const other = await api.post('/security/operator', { userName: 'other', password: 'x', role: 'DEVICE' });
  await api.put(`/topology/node/${node.id}`, { operatorId: other.id });
  const router = await startTestRouter(api);
  const statusFor = async (client) =>
    (await client.send('POST', '/ext/route', { srcNode: node.id, sessionId: 'x' })).status;
  const at = (url, name, password) => statusFor(clientFor(url, basic(name, password)));
  const routerUrl = `http://127.0.0.1:${router.port}`;
  expect([
    await statusFor(device),
    await at(routerUrl, 'DEVICE', PASSWORD),
    await at(routerUrl, 'other', 'x'),
  ]).toEqual([403, 403, 200]);
});

test('no secret is in any reply, journal entry, event, log, export or file', async () => {
  const logged = [];
  const api = await startConfigurator({
    log: createLog({ level: 'debug', format: 'json' }, (line) => logged.push(line)),
  });
  const events = (
    await fetch(`${api.url}/ARM/v1/ext/events`, { headers: { authorization: basic('admin', PASSWORD) } })
  ).body
    .pipeThrough(new TextDecoderStream())
    .getReader();
  const secret = 'hidden-password';
  const password = secret;
  const account = { name: 'ada', password: secret };
  const host = '127.0.0.1';
  const port = await freePort();
  const device = await startTestMediant();
  const writes = {
    'POST /security/operator': { userName: 'ada', password },
    'POST /security/credentials': { userName: 'ada', password },
    'POST /topology/nodeArchive': [{ serialId: '1', password }],
    'POST /externals/snmp/target': { host, port, community: secret },
    'POST /ext/snmp/trapCredential': {
      name: 'Nodes',
      snmpVersion: 'V3',
      userName: 'ada',
      authenticationPassword: secret,
      privacyPassword: secret,
    },
    'POST /identity/server': { name: 'Directory', host, port, dn: 'cn=a', password },
    'POST /numberPortability/implementation': {
      name: 'Ported',
      numberPortabilityAgentType: 1,
      params: [{ name: 'url', value: `http://${host}:${port}` }],
      password,
    },
    'POST /topology/node': device.draft,
    'POST /ext/node/importIni?name=File': iniWith(),
    'PUT /configuration/security': { password },
    'PUT /configuration/security/ldap': { host, port, dn: 'cn=a', password },
    'PUT /configuration/security/radius': { host, port, sharedSecret: secret },
    'PUT /configuration/analytics': { password },
    'POST /login': { userName: 'ada', password },
  };
  const seen = [];
  for (const [signature, body] of Object.entries(writes)) {
    const reply = await api.send(...signature.split(' '), body);
    expect([signature, reply.status < 300]).toEqual([signature, true]);
    seen.push(reply.body);
  }
  for (const kind of ['ldap', 'radius'])
    seen.push(
      (await api.send('PUT', `/configuration/security/${kind}/test`, { testConnectivity: account })).body,
    );
  seen.push((await api.send('POST', '/login', `{"password": "${secret}`)).body, await api.journal());
  for (const { method, path } of endpoints) {
    if (method !== 'GET' || /ext\/(events|router\/configuration)$/.test(path)) continue;
    for (const set of path.includes('{set}') ? dataSets : ['1'])
      seen.push((await api.send(method, path.replace(/\{\w+\}/, set))).body);
  }
  let heard = '';
  while (!heard.includes('analyticsSettings')) heard += (await events.read()).value;
  await events.cancel();
  const files = readdirSync(api.folder).map((name) => readFileSync(join(api.folder, name), 'latin1'));
  const all = JSON.stringify([seen, logged, heard]) + files.join('');
  expect(all).toContain('Trunk group 10');
  expect(all).not.toContain(secret);
  expect(JSON.stringify([seen, logged, heard])).not.toMatch(/scrypt\$|sealed[A-Z]/);
});

test('an answer that is not made with the RADIUS secret lets nobody in, and the question is sent again', async () => {
  const api = await startConfigurator();
  const { socket, port } = await startPhone();
  let heard = 0;
  socket.on('message', (request, sender) => {
    heard++;
    socket.send(
      Buffer.concat([Buffer.from([2, request[1], 0, 20]), request.subarray(4, 20)]),
      sender.port,
      sender.address,
    );
  });
  const body = {
    host: '127.0.0.1',
    port,
    sharedSecret: 's',
    defaultRole: 'ADMIN',
    timeout: 100,
    retryCount: 2,
    testConnectivity: { name: 'a', password: 'b' },
  };
  await expect(api.put('/configuration/security/radius/test', body)).rejects.toThrow(
    'not made with this shared secret',
  );
  expect(heard).toBe(3);
});

test('a group of settings changes field by field, and is checked as a whole', async () => {
  const api = await startConfigurator();
  await api.put('/configuration/security/ldap', {
    mappings: { userNameAttribute: 'uid', monitorMapping: 'noc' },
  });
  expect(
    (await api.put('/configuration/security/ldap', { mappings: { adminMapping: 'voice' } })).mappings,
  ).toMatchObject({ userNameAttribute: 'uid', monitorMapping: 'noc', adminMapping: 'voice' });
  await api.put('/configuration/quality', { MOS: { lowerThreshold: 2, upperThreshold: 2.5 } });
  expect((await api.put('/configuration/quality', { MOS: { isUsed: false } })).MOS).toEqual({
    lowerThreshold: 2,
    upperThreshold: 2.5,
    isUsed: false,
  });
  expect((await api.send('PUT', '/configuration/quality', { MOS: { lowerThreshold: 3 } })).body.field).toBe(
    'MOS.upperThreshold',
  );
});

test('a test without TLS does not send the password that was stored for LDAPS', async () => {
  let heard = '';
  const server = createTcpServer((socket) =>
    socket.on('data', (data) => ((heard += data), socket.destroy())),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  const api = await startConfigurator();
  const path = '/configuration/security/ldap';
  const tryPlain = () =>
    api.send('PUT', `${path}/test`, { isSSL: false, testConnectivity: { name: 'a', password: 'b' } });
  await api.put(path, {
    host: '127.0.0.1',
    port: server.address().port,
    isSSL: true,
    dn: 'cn=reader',
    password: 'stored secret',
  });
  await tryPlain();
  expect(heard).not.toContain('stored secret');
  await api.put(path, { isSSL: false });
  await tryPlain();
  expect(heard).toContain('stored secret');
});
