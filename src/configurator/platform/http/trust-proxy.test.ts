import { once } from 'node:events';
import { get } from 'node:https';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ANALYTICS_USER, analyticsSettings } from '../../../contract/administration/analytics.ts';
import { encode } from '../../../contract/wire/encode.ts';
import { hashPassword } from '../../../credentials/passwords.ts';
import { FREE_FAILURES } from '../../../credentials/throttle.ts';
import { makeCertificate } from '../../../testing/certificates.ts';
import { basic, clientFor, PASSWORD } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { startTestRouter } from '../../../testing/router.ts';

const trustProxy = ['127.0.0.1'];
const from = (address) => ({ 'x-forwarded-for': address });

test.each([
  ['the configurator', trustProxy, 401],
  ['the configurator', undefined, 429],
  ['a router', trustProxy, 401],
  ['a router', undefined, 429],
])(
  'at %s trusting %j, one client’s wrong passwords give another a %i',
  async (server, trustProxy, status) => {
    const api = await startConfigurator({ trustProxy });
    const url =
      server === 'a router'
        ? `http://127.0.0.1:${(await startTestRouter(api, { trustProxy })).port}`
        : api.url;
    const attempt = async (address) =>
      (await clientFor(url, basic('pbx', 'wrong')).send('GET', '/ext/route/text', undefined, from(address)))
        .status;
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    for (let count = 0; count < FREE_FAILURES; count++) await attempt('192.0.2.7');
    expect([await attempt('192.0.2.7'), await attempt('192.0.2.8')]).toEqual([429, status]);
  },
);

test('the client’s address is a router’s, and is checked against the analytics user’s hosts', async () => {
  const api = await startConfigurator({ trustProxy });
  const report = { name: 'Far', protocol: 'HTTP', port: 1, sipPort: 2, state: 'AVAILABLE', memory: 50 };
  await api.send('POST', '/ext/router/checkIn', report, from('127.0.0.7'));
  expect((await api.named('/server', 'Far')).address).toBe('127.0.0.7');

  const hosts = { host1: '192.0.2.7', host2: '192.0.2.7', host3: '192.0.2.7' };
  await api.put(analyticsSettings.update.path, encode(analyticsSettings.changes, hosts));
  await api.services.writer
    .updateTable('analyticsSettings')
    .set({ passwordHash: await hashPassword(PASSWORD) })
    .execute();
  const statusFrom = async (address) =>
    (
      await clientFor(api.url, basic(ANALYTICS_USER, PASSWORD)).send(
        'GET',
        '/topology/node',
        undefined,
        from(address),
      )
    ).status;
  // 403 says that the user was recognized.
  expect([await statusFrom('192.0.2.7'), await statusFrom('192.0.2.8')]).toEqual([403, 401]);
});

test('a request is sent on to HTTPS only if neither side of the proxy has TLS', async () => {
  const { cert, key } = makeCertificate();
  const { url } = await startConfigurator({ trustProxy, tls: { cert, key } });
  const plain = async (proto) =>
    (
      await fetch(`${url.replace('https', 'http')}/healthz`, {
        redirect: 'manual',
        headers: { 'x-forwarded-proto': proto },
      })
    ).status;
  const [secure] = await once(
    get(`${url}/healthz`, { ca: cert, agent: false, headers: { 'x-forwarded-proto': 'http' } }),
    'response',
  );
  expect([await plain('http'), await plain('https'), secure.resume().statusCode]).toEqual([308, 200, 200]);
});
