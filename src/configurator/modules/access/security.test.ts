import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { endpoints } from '../../../contract/endpoints.ts';
import { FREE_FAILURES, Throttle } from '../../../credentials/throttle.ts';
import { basic, clientFor, PASSWORD } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';

async function cookieOf(api, userName = 'admin') {
  const { headers } = await clientFor(api.url, '').send('POST', '/login', { userName, password: PASSWORD });
  return headers.get('set-cookie');
}

const withCookie = (api, cookie, headers = {}) =>
  clientFor(api.url, '').send('GET', '/topology/node', undefined, {
    cookie: cookie.split(';')[0],
    ...headers,
  });

test('every operation that needs a role answers 401 to a caller without credentials', async () => {
  const nobody = clientFor((await startConfigurator()).url, '');
  for (const { method, path } of endpoints.filter(({ role }) => role !== 'ANYONE'))
    expect((await nobody.send(method, path.replace(/\{\w+\}/g, '999'))).status, `${method} ${path}`).toBe(
      401,
    );
});

describe('signing in', () => {
  test('sets a cookie that scripts and other sites cannot use', async () => {
    const api = await startConfigurator();
    const cookie = await cookieOf(api);
    expect(cookie).toMatch(/HttpOnly.*SameSite=Strict/);
    expect((await withCookie(api, cookie)).status).toBe(200);
    expect((await withCookie(api, cookie, { origin: api.url })).status).toBe(200);
    for (const headers of [
      { 'sec-fetch-site': 'same-site' },
      { origin: 'http://127.0.0.1:1' },
      { origin: 'null' },
      { referer: 'http://127.0.0.1:1/' },
    ]) {
      expect((await withCookie(api, cookie, headers)).status).toBe(403);
    }
  });

  test('signing out, a new password and removal each end the session', async () => {
    const api = await startConfigurator();
    const { id } = await api.post('/security/operator', { userName: 'night', password: PASSWORD });
    const endings = [
      (cookie) => clientFor(api.url, '').send('POST', '/logout', undefined, { cookie: cookie.split(';')[0] }),
      () => api.put(`/security/operator/${id}`, { password: PASSWORD }),
      () => api.delete(`/security/operator/${id}`),
    ];
    for (const end of endings) {
      const cookie = await cookieOf(api, 'night');
      expect((await withCookie(api, cookie)).status).toBe(200);
      await end(cookie);
      expect((await withCookie(api, cookie)).status).toBe(401);
    }
  });

  test('a session ends after two idle hours, and after five in any case', async () => {
    const api = await startConfigurator();
    const idle = await cookieOf(api);
    const busy = await cookieOf(api);
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    const statuses: number[] = [];
    for (let step = 1; step <= 3; step++) {
      vi.setSystemTime(Date.now() + 110 * 60_000);
      statuses.push((await withCookie(api, busy)).status);
      if (step === 2) expect((await withCookie(api, idle)).status).toBe(401);
    }
    expect(statuses).toEqual([200, 200, 401]);
  });

  test('an old password stops working at once, though it was remembered', async () => {
    const api = await startConfigurator();
    const [{ id }] = await api.get('/security/operator');
    await api.put(`/security/operator/${id}`, { passsword: 'pa:ss wörd' });
    expect((await api.send('GET', '/topology/node')).status).toBe(401);
    expect(await clientFor(api.url, basic('admin', 'pa:ss wörd')).get('/topology/node')).toEqual([]);
  });

  test('guesses sent all at once are still slowed down', async () => {
    const api = await startConfigurator();
    const guesses = Array.from({ length: FREE_FAILURES + 3 }, (_, index) =>
      clientFor(api.url, basic('admin', `guess ${index}`)).send('GET', '/topology/node'),
    );
    const replies = await Promise.all(guesses);
    expect(replies.filter(({ status }) => status === 401)).toHaveLength(FREE_FAILURES);
    expect(replies.find(({ status }) => status === 429)?.headers.get('retry-after')).toBe('1');
  });

  test('the wait doubles with each further failure, and a success ends it', () => {
    const throttle = new Throttle();
    for (let failure = 0; failure < FREE_FAILURES + 3; failure++) throttle.failed('a', 0);
    expect(throttle.waitFor('a', 0)).toBe(8);
    expect(throttle.waitFor('a', 8000)).toBe(0);
    expect(throttle.waitFor('b', 0)).toBe(0);
    throttle.succeeded('a');
    expect(throttle.waitFor('a', 0)).toBe(0);
  });
});

test('the last security administrator can be neither demoted nor removed', async () => {
  const api = await startConfigurator();
  const [{ id }] = await api.get('/security/operator');
  for (const reply of [
    await api.send('PUT', `/security/operator/${id}`, { role: 1 }),
    await api.send('DELETE', `/security/operator/${id}`),
  ]) {
    expect(reply).toMatchObject({
      status: 409,
      body: { description: expect.stringContaining('last security administrator') },
    });
  }
  expect(await api.get('/security/operator')).toMatchObject([{ role: 'SECURITY_ADMIN' }]);
});

test('no password reaches a reply, the journal or the database files', async () => {
  const api = await startConfigurator({ onSqlite: true });
  const secret = 'tell-nobody-7';
  const replies = [
    await api.post('/security/operator', { userName: 'night', password: secret }),
    await api.post('/topology/nodeArchive', {
      nodeArchive: [{ serialId: 1234, userName: 'Admin', password: secret }],
    }),
    await api.put('/topology/nodeArchive/1', { password: secret }),
    (await api.send('POST', '/security/operator', `{"password": ${secret}}`)).body,
    await api.post('/externals/snmp/target', { host: '127.0.0.1', community: secret }),
    await api.get('/externals/snmp/target'),
    await api.get('/topology/nodeArchive'),
    await api.journal(),
  ];
  expect(JSON.stringify(replies)).not.toContain(secret);
  for (const file of ['trunkline.db', 'trunkline.db-wal'])
    expect(readFileSync(join(api.folder, file), 'latin1')).not.toContain(secret);
  const { sealedPassword } = await api.services.db
    .selectFrom('archivedNode')
    .selectAll()
    .executeTakeFirstOrThrow();
  expect(api.services.vault.open(sealedPassword)).toBe(secret);
});

test('sign-ins, failed sign-ins and sign-outs are in the journal', async () => {
  const api = await startConfigurator();
  const anonymous = clientFor(api.url, '');
  await anonymous.send('POST', '/login', { userName: 'admin', password: 'guess' });
  await clientFor(api.url, basic('ro\0ot\n', 'guess')).send('GET', '/topology/node');
  await anonymous.send('POST', '/logout', undefined, { cookie: (await cookieOf(api)).split(';')[0] });
  expect(
    (await api.journal())
      .slice(0, 4)
      .map(({ action, operator, address }) => `${action} ${operator} ${address}`),
  ).toEqual([
    'SIGN_OUT admin 127.0.0.1',
    'SIGN_IN admin 127.0.0.1',
    'SIGN_IN_FAILED ro\uFFFDot\uFFFD 127.0.0.1',
    'SIGN_IN_FAILED admin 127.0.0.1',
  ]);
});

describe('a display link', () => {
  async function linked() {
    const api = await startConfigurator({ sample: true });
    const link = await api.post('/ext/displayLink', { name: 'NOC' });
    return { api, link, display: clientFor(api.url, `Bearer ${link.key}`) };
  }

  test('gets only the wall’s figures, cannot filter, and ends when it is revoked', async () => {
    const { api, link, display } = await linked();
    expect(
      Object.keys(await display.get('/ext/wall/calls'))
        .sort()
        .join(),
    ).toBe('active,asr,attempts,completed,peak,trend');
    expect((await display.send('GET', '/topology/node?filter=(ipAddr~1)')).status).toBe(403);
    expect(JSON.stringify([await api.journal(), await api.get('/ext/displayLink')])).not.toContain(link.key);
    await api.delete(`/ext/displayLink/${link.id}`);
    expect((await display.send('GET', '/alarms/active')).status).toBe(401);
  });

  test('is sent only the fields that the wall shows, in lists and in events', async () => {
    const { api, link, display } = await linked();
    const events = await fetch(`${api.url}/ARM/v1/ext/events`, {
      headers: { authorization: `Bearer ${link.key}` },
    });
    await api.put('/topology/node/1', { ipAddr: 'private.example' });
    await api.put('/topology/peerCon/1', { address: 'private.example' });
    await api.put('/alarms/active/1', { note: 'private' });
    await api.group('private');
    await api.post('/externals/alarm', { source: 'The end', addInfo1: 'private', severity: 'minor' });
    let heard = '';
    for await (const text of events.body.pipeThrough(new TextDecoderStream()))
      if ((heard += text).includes('The end')) break;
    const lists = JSON.stringify(
      await Promise.all(
        ['/topology/node', '/topology/peerCon', '/alarms/active'].map((path) => display.get(path)),
      ),
    );
    for (const text of [heard, lists]) {
      expect(text).toContain('San Francisco');
      expect(text).not.toContain('private');
    }
  });
});
