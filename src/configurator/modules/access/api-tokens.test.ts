import { expect, onTestFinished, test, vi } from 'vitest';
import { basic, clientFor } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { linesFrom } from '../../../testing/link.ts';
import { startTestRouter } from '../../../testing/router.ts';
import { checkApiTokens } from './api-tokens.ts';

const DAY = 86_400_000;
const inDays = (days) => new Date(Date.now() + days * DAY).toISOString();

async function tokenOf(api, role, fields = {}) {
  const { id, token } = await api.post('/ext/apiToken', { name: role, role, ...fields });
  const authorization = `Bearer ${token}`;
  return { token, authorization, path: `/ext/apiToken/${id}`, client: clientFor(api.url, authorization) };
}

function moveClock(ms) {
  const now = Date.now();
  vi.useFakeTimers({ toFake: ['Date'], now: now + ms });
  onTestFinished(() => void vi.useRealTimers());
}

test('a token is shown once, has its role, and is told from an operator in the journal', async () => {
  const api = await startConfigurator();
  const { token, path, client } = await tokenOf(api, 'ADMIN', { name: 'admin' });
  expect(token).toMatch(/^trunkline_[\w-]{43}$/);
  await client.node('Leeds');
  expect((await api.journal())[0]).toMatchObject({ operator: 'API token: admin', action: 'CREATE_NODE' });
  expect((await client.send('GET', '/ext/apiToken')).status).toBe(403);
  expect((await client.send('POST', '/login', { userName: 'admin', password: token })).status).toBe(401);
  await expect(client.put('/ext/password', { currentPassword: 'a', password: 'b' })).rejects.toThrow(
    'has no password',
  );
  await api.put(path, { name: 'Deploy', role: 'SECURITY_ADMIN' });
  expect((await client.send('GET', '/ext/apiToken')).status).toBe(403);

  const [row] = await api.services.db.selectFrom('apiToken').selectAll().execute();
  const shown = JSON.stringify([await api.get('/ext/apiToken'), await api.get(path), await api.journal()]);
  expect(shown + JSON.stringify(row)).not.toContain(token);
  expect(shown).not.toContain(row.tokenHash);
});

test('its last use is written once a minute, and is neither journalled nor a new version', async () => {
  const api = await startConfigurator();
  const { path, authorization } = await tokenOf(api, 'MONITOR');
  const before = await api.send('GET', path);
  const entries = await api.journal();
  async function scrape() {
    expect((await fetch(`${api.url}/metrics`, { headers: { authorization } })).status).toBe(200);
    await api.services.authenticator.tokenUse.written();
    return (await api.get(path)).lastUsedAt;
  }
  expect(before.body.lastUsedAt).toBeNull();
  const first = await scrape();
  expect(await scrape()).toBe(first);
  moveClock(61_000);
  expect(Date.parse(await scrape())).toBeGreaterThan(Date.parse(first));
  expect(await api.journal()).toEqual(entries);
  expect((await api.send('GET', path)).headers.get('etag')).toBe(before.headers.get('etag'));
});

test.each([
  ['MONITOR', '/ext/events'],
  ['ROUTER', '/ext/router/configuration'],
])('revoking a token of the role %s ends %s without a heartbeat', async (role, stream) => {
  const api = await startConfigurator();
  const { path, authorization, client } = await tokenOf(api, role);
  vi.useFakeTimers({ toFake: ['setInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const { ended, lines } = await linesFrom(api, stream, { authorization });
  await expect.poll(() => lines()[0]).toMatch(/changes|snapshot/);
  await api.delete(path);
  await ended;
  await expect(client.get(stream)).rejects.toThrow(/401.*has been revoked/);
});

test('an expired token is told so, and one in use has an alarm beforehand', async () => {
  const api = await startConfigurator();
  await expect(tokenOf(api, 'MONITOR', { expiresAt: inDays(-1) })).rejects.toThrow(
    'expiresAt: Must be in the future.',
  );
  const { path, client } = await tokenOf(api, 'MONITOR', { name: 'Used', expiresAt: inDays(10) });
  await tokenOf(api, 'MONITOR', { name: 'Unused', expiresAt: inDays(10) });
  await client.get('/topology/node');
  await api.services.authenticator.tokenUse.written();
  async function alarmsIn(days) {
    await checkApiTokens(api.services, Date.now() + days * DAY);
    const alarms = await api.services.db.selectFrom('activeAlarm').selectAll().execute();
    return alarms.map(({ source, severity }) => `${source} ${severity}`);
  }
  expect(await alarmsIn(2)).toEqual([]);
  expect(await alarmsIn(4)).toEqual(['Used WARNING']);
  moveClock(11 * DAY);
  await expect(client.get('/topology/node')).rejects.toThrow(/401.*has expired/);
  expect(await alarmsIn(0)).toEqual(['Used MAJOR']);
  await api.put(path, { expiresAt: inDays(30) });
  expect(await alarmsIn(0)).toEqual([]);
  expect(await client.get('/topology/node')).toEqual([]);
  expect(await alarmsIn(25)).toEqual(['Used WARNING']);
  await api.delete(path);
  expect(await api.services.db.selectFrom('activeAlarm').selectAll().execute()).toEqual([]);
});

test.each(['the configurator', 'a router'])(
  '%s takes a device’s token, but not for a node that signs in as an operator',
  async (server) => {
    const api = await startConfigurator();
    const { authorization } = await tokenOf(api, 'ROUTER');
    const router = await startTestRouter(api, { configurator: { url: api.url, authorization } });
    api.services.routerRegistry.routeByBuiltIn = router.route;
    const device = await tokenOf(api, 'DEVICE', { expiresAt: inDays(1) });
    const monitor = await tokenOf(api, 'MONITOR');
    await api.signedInAs('DEVICE');
    const [operator] = await api.get('/security/operator?filter=(userName=DEVICE)');
    const free = await api.node('Free');
    const bound = await api.node('Bound', { operatorId: operator.id });
    await router.caughtUp();
    const url = server === 'a router' ? `http://127.0.0.1:${router.port}` : api.url;
    const ask = (header, node) =>
      clientFor(url, header).get(
        `/ext/route/text?srcNode=${node.id}&sessionId=1&trunk=None&uri=sip:1@example.com`,
      );

    await ask(device.authorization, free);
    await ask(basic('any', device.token), free);
    await expect(ask(basic('DEVICE', device.token), bound)).rejects.toThrow(/403.*signs in as another/);
    await expect(ask(monitor.authorization, free)).rejects.toThrow(/: 40[13] /);
    await api.delete(device.path);
    await router.caughtUp();
    await expect(ask(device.authorization, free)).rejects.toThrow(/401.*has been revoked/);

    const brief = await tokenOf(api, 'DEVICE', { expiresAt: inDays(1) });
    await router.caughtUp();
    moveClock(2 * DAY);
    await expect(ask(brief.authorization, free)).rejects.toThrow(/401.*has expired/);
  },
);
