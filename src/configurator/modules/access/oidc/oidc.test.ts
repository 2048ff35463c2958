import { expect, onTestFinished, test, vi } from 'vitest';
import { makeCertificate } from '../../../../testing/certificates.ts';
import { clientFor } from '../../../../testing/client.ts';
import { startConfigurator, temporaryDatabase } from '../../../../testing/configurator.ts';
import { freePort } from '../../../../testing/free-port.ts';
import { startProvider } from '../../../../testing/oidc-provider.ts';
import { startWebServer } from '../../../../testing/web-server.ts';
import { ATTEMPT_MINUTES, MOST_FROM_ONE_ADDRESS } from './attempts.ts';

async function withProvider(options?, databaseUrl?) {
  const api = await startConfigurator({ databaseUrl });
  const provider = await startProvider(api.url, options);
  onTestFinished(provider.stop);
  await api.put('/ext/oidc', provider.settings);
  return { api, provider };
}

const cookiesIn = ({ headers }) => headers.getSetCookie().map((cookie) => cookie.split(';')[0]);

const start = (api) => clientFor(api.url, '').send('POST', '/ext/oidc/start', { origin: api.url });

const finish = (api, { query, cookie }) =>
  clientFor(api.url, '').send('POST', '/ext/oidc/finish', { query }, { cookie });

/** Does at the provider what a browser would, and stops before the console's page. */
async function visitProvider(api, account) {
  const started = await start(api);
  const jar = [];
  let url = new URL(started.body.url);
  while (url.origin !== api.url) {
    const response = await fetch(url, {
      redirect: 'manual',
      headers: { cookie: jar.join('; ') },
      ...(url.pathname.startsWith('/interaction') && { method: 'POST', body: `account=${account}` }),
    });
    jar.push(...cookiesIn(response));
    url = new URL(response.headers.get('location'), url);
  }
  return { query: url.search, cookie: cookiesIn(started)[0] };
}

async function signInAs(api, account) {
  const reply = await finish(api, await visitProvider(api, account));
  const send = (method, path, body?) =>
    clientFor(api.url, '').send(method, path, body, { cookie: cookiesIn(reply)[0] });
  return { ...reply, send };
}

test('the provider’s admin is not the local one, and is signed out when the settings change', async () => {
  const { api, provider } = await withProvider();
  expect(await clientFor(api.url, '').get('/ext/oidc/offer')).toEqual({ enabled: true });
  const { body, send } = await signInAs(api, 'admin');
  expect(body.userName).toBe('admin (SSO)');
  expect((await send('GET', '/ext/oidc')).status).toBe(403);
  await api.put('/configuration/security/ldap', { port: 636 });
  expect((await send('GET', '/topology/node')).status).toBe(200);

  const underWay = await visitProvider(api, 'ada');
  await api.put('/ext/oidc', { roles: provider.settings.roles.slice(1) });
  expect((await send('GET', '/topology/node')).status).toBe(401);
  expect((await finish(api, underWay)).status).toBe(401);
  const shown = JSON.stringify([await api.get('/ext/oidc'), await api.journal()]);
  expect(shown).toContain('Signed in by single sign-on, as Monitor');
  expect(shown).not.toContain(provider.settings.clientSecret);
});

test('UserInfo gives what the ID token lacks, and a refusal keeps its claim values', async () => {
  const { api } = await withProvider({ usesUserInfo: true });
  await signInAs(api, 'otto');
  expect(JSON.stringify(await api.journal())).toContain('as Operator');
  expect(await api.get('/ext/oidc/lastRefusal')).toEqual({ refusal: null });
  expect((await signInAs(api, 'nora')).status).toBe(401);
  expect((await api.get('/ext/oidc/lastRefusal')).refusal).toMatchObject({
    userName: 'nora',
    values: ['Sales', 'Canteen'],
  });
});

test('a sign-in is finished once, in time, by the browser that began it, at any configurator', async () => {
  const databaseUrl = await temporaryDatabase();
  const { api } = await withProvider({}, databaseUrl);
  const other = databaseUrl ? await startConfigurator({ databaseUrl }) : api;
  const [first, second] = [await visitProvider(api, 'ada'), await visitProvider(api, 'ada')];
  expect((await finish(api, { ...first, cookie: second.cookie })).status).toBe(401);
  const both = await Promise.all([finish(other, first), finish(other, first)]);
  expect(both.map(({ status }) => status).sort()).toEqual([200, 401]);
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + ATTEMPT_MINUTES * 60_000 + 1000 });
  onTestFinished(() => vi.useRealTimers());
  expect((await finish(api, second)).body.description).toMatch(/more than 10 minutes old/);
});

test('one address can begin only so many sign-ins, and fills no journal with wrong states', async () => {
  const { api, provider } = await withProvider();
  provider.stop();
  for (let count = 0; count < MOST_FROM_ONE_ADDRESS; count++) expect((await start(api)).status).toBe(409);
  expect((await start(api)).status).toBe(429);
  const before = (await api.journal()).length;
  for (let count = 0; count < 30; count++) await finish(api, { query: 'state=%00', cookie: '' });
  expect((await api.journal()).length - before).toSatisfy((added) => added >= 10 && added < 20);
});

test('settings that cannot work are refused, and nothing starts while it is off', async () => {
  const api = await startConfigurator();
  const faultOf = async (body) => (await api.send('PUT', '/ext/oidc', body)).body.field;
  expect(await faultOf({ issuer: 'http://login.example.com' })).toBe('issuer');
  expect(await faultOf({ enabled: true, issuer: 'https://127.0.0.1', clientId: 'a' })).toBe('clientSecret');
  expect(await faultOf({ roles: [{ value: 'a', role: 'ROUTER' }] })).toMatch(/^roles/);
  expect((await start(api)).body.description).toBe('Single sign-on is off.');
});

test('the test names the step that fails', async () => {
  const tls = makeCertificate();
  const { api } = await withProvider({ tls });
  const verdict = async (body) => (await api.send('PUT', '/ext/oidc/test', body)).body.description;
  expect(await verdict({})).toBe('Reaching the issuer failed: its certificate is not trusted.');
  await api.post('/ext/certificate', { alias: 'Provider', value: tls.cert });
  expect(await verdict({})).toMatch(/has 1 key, and did not refuse/);
  expect(await verdict({ clientSecret: 'wrong' })).toMatch(/^Checking the client ID.*invalid_client/);
  expect(await verdict({ clientId: 'wrong' })).toMatch(/^Checking the client ID.*invalid_client/);

  const { url } = await startWebServer(({ pathname }) => {
    const [, name] = pathname.split('/');
    const endpoint = `${name === 'ftp' ? 'ftp://127.0.0.1' : url}/none`;
    const endpoints = { authorization_endpoint: endpoint, token_endpoint: endpoint, jwks_uri: endpoint };
    return name === 'none' ? [404, ''] : [200, { issuer: `${url}/keyless`, ...endpoints }];
  });
  const at = (issuer) => verdict({ issuer, clientSecret: 'another' });
  expect(await verdict({ issuer: url })).toMatch(/that issuer’s client secret/);
  expect(await at(`http://127.0.0.1:${await freePort()}`)).toMatch(/^Reaching the issuer.*nothing listens/);
  expect(await at(`${url}/none`)).toBe('Discovery failed: it answered with status 404.');
  expect(await at(`${url}/ftp`)).toMatch(/^Discovery failed.*does not use HTTPS/);
  expect(await at(`${url}/other`)).toMatch(/^Comparing the issuer failed.*keyless/);
  expect(await at(`${url}/keyless`)).toMatch(/^Reading the keys failed/);
});
