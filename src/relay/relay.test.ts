import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { createServer } from 'node:https';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { signedIn } from '../contract/security/sign-in.ts';
import { voipPeers } from '../contract/topology/voip-peer.ts';
import { lenientDecode } from '../contract/wire/lenient-decode.ts';
import { NO_LOG } from '../log/log.ts';
import { makeCertificate } from '../testing/certificates.ts';
import { basic, clientFor, PASSWORD } from '../testing/client.ts';
import { startWebServer } from '../testing/web-server.ts';
import { createRelay } from './relay.ts';
import { SignIns } from './sign-ins.ts';

const SIGNED_IN = { userName: 'admin', role: 'ADMIN', sessionTimeout: 1, inactivityPeriod: 5 };

/** An HTTPS server that answers as told and notes what it was sent, and a relay in front of it. */
async function startPair(answer, { isTrusted = true } = {}) {
  const { cert, key } = makeCertificate();
  const seen = [];
  const server = createServer({ cert, key }, (request, response) => {
    void text(request).then((body) => {
      seen.push({ method: request.method, url: request.url, headers: request.headers, body });
      const [status, json, headers] = request.url.endsWith('/login') ? [200, SIGNED_IN] : answer(request);
      response
        .writeHead(status, { 'content-type': 'application/json', ...headers })
        .end(JSON.stringify(json));
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const app = await createRelay({
    log: NO_LOG,
    upstream: {
      url: new URL(`https://127.0.0.1:${server.address().port}`),
      ca: isTrusted ? cert : undefined,
    },
  });
  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  onTestFinished(async () => {
    await app.close();
    server.close().closeAllConnections();
  });
  const client = clientFor(url, '');
  const login = await client.send('POST', '/login', { userName: 'admin', password: PASSWORD });
  const cookie = login.headers.get('set-cookie')?.split(';')[0];
  return {
    url,
    seen,
    login,
    cookie,
    client,
    send: (method, path, body?, more?) => client.send(method, path, body, { cookie, ...more }),
  };
}

test('it adds Basic for whoever signed in, and for nobody else', async () => {
  const { send, seen, client, login } = await startPair(() => [200, []]);
  expect(login.headers.get('set-cookie')).toMatch(/HttpOnly.*SameSite=Strict/);
  expect((await send('GET', '/topology/node?filter=(name~a)')).body).toEqual([]);
  expect(seen[1]).toMatchObject({
    url: '/ARM/v1/topology/node?filter=(name~a)',
    headers: { authorization: basic('admin', PASSWORD) },
  });
  expect(seen[1].headers.cookie).toBeUndefined();
  expect((await client.send('GET', '/topology/node')).status).toBe(401);
  expect((await send('DELETE', '/topology/node/1', undefined, { origin: 'http://127.0.0.1:1' })).status).toBe(
    403,
  );
  expect((await client.send('POST', '/topology/node', {}, { authorization: 'Bearer any' })).status).toBe(401);
  await send('POST', '/logout');
  expect((await send('GET', '/topology/node')).status).toBe(401);
  expect(seen).toHaveLength(2);
});

test('an untrusted certificate gets no password', async () => {
  const { login, seen } = await startPair(() => [200, []], { isTrusted: false });
  expect(login).toMatchObject({
    status: 502,
    body: { description: expect.stringContaining('its certificate is not trusted') },
  });
  expect(seen).toEqual([]);
});

test('it follows no redirect, and no path out of the API', async () => {
  const other = await startWebServer(() => [200, []]);
  const { send, seen, url, cookie } = await startPair(() => [302, {}, { location: other.url }]);
  expect(await send('GET', '/topology/node')).toMatchObject({
    status: 502,
    body: { description: expect.stringContaining('redirects') },
  });
  for (const path of ['/ARM/v1/../../x', '/ARM/v1/a/%2e%2e/%2E./x', '/ARM/v1/..;/x']) {
    const [response] = await once(httpRequest(url, { path, headers: { cookie } }).end(), 'response');
    expect(response.resume().statusCode).toBe(404);
  }
  expect([seen.length, other.requests.length]).toEqual([2, 0]);
});

test('an update sends back what the console does not know, at every depth', async () => {
  const stored = {
    Id: 7,
    Name: 'Old',
    vendor: { a: 1 },
    actions: [
      { Id: 1, weight: 5, vendor: 'first' },
      { Id: 2, vendor: 'second' },
    ],
  };
  const { send, seen } = await startPair(() => [200, { routingRule: stored }]);
  await send('PUT', '/routing/routingRule/7', {
    name: 'New',
    actions: [{ id: 2, weight: 9 }, { discard: true }],
  });
  expect(JSON.parse(seen.at(-1).body)).toEqual({
    Id: 7,
    name: 'New',
    vendor: { a: 1 },
    actions: [{ id: 2, weight: 9, vendor: 'second' }, { discard: true }],
  });
});

test('an item that cannot be read is not updated', async () => {
  const { send, seen } = await startPair(() => [500, {}]);
  expect((await send('PUT', '/topology/node/7', { name: 'New' })).status).toBe(500);
  expect(seen.map(({ method }) => method)).toEqual(['POST', 'GET']);
});

test('a sign-in ends after its hours, and sooner if it is left alone', () => {
  const signIns = new SignIns();
  const [used, idle] = [1, 2].map(() =>
    signIns.start('Basic x', { sessionHours: 1, inactivityMinutes: 40 }, 0),
  );
  const at = (minutes) => [
    signIns.authorizationOf(used, true, minutes * 60_000),
    signIns.authorizationOf(idle, false, minutes * 60_000),
  ];
  expect([at(30), at(50), at(61)]).toEqual([
    ['Basic x', 'Basic x'],
    ['Basic x', undefined],
    [undefined, undefined],
  ]);
});

test('a reply is read in an envelope and with fields missing, but not without its id', () => {
  const read = (json) => lenientDecode(voipPeers.list.reply, json);
  for (const json of [
    [{ id: 3, name: 'A' }],
    { peers: [{ Id: '3', NAME: 'A', extra: 1 }] },
    { peer: { id: 3, name: 'A' } },
  ])
    expect(read(json)).toMatchObject({ ok: true, value: [{ id: 3, name: 'A' }] });
  expect(read({ peers: null })).toEqual({ ok: true, value: [] });
  expect(lenientDecode(signedIn, { role: 'admin' })).toMatchObject({
    value: { role: 'ADMIN', userName: '', sessionHours: 0 },
  });
  expect(read([{ name: 'A' }])).toMatchObject({ ok: false, problem: { path: [0, 'id'] } });
  expect(read('<html>').ok).toBe(false);
});
