import { expect, onTestFinished, test, vi } from 'vitest';
import { clientFor, PASSWORD } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { linesFrom } from '../../../testing/link.ts';

async function signIn(api, userName, headers = {}) {
  const reply = await clientFor(api.url, '').send(
    'POST',
    '/login',
    { userName, password: PASSWORD },
    headers,
  );
  const setCookie = reply.headers.get('set-cookie');
  return { setCookie, cookie: setCookie.split(';')[0] };
}

test('sign-ins are listed, and ending one closes its stream and no other', async () => {
  const api = await startConfigurator();
  await api.signedInAs('MONITOR');
  const theirs = { cookie: (await signIn(api, 'MONITOR', { 'user-agent': 'Theirs/1' })).cookie };
  const mine = { cookie: (await signIn(api, 'admin')).cookie };
  const browser = clientFor(api.url, '');
  const { body: sessions } = await browser.send('GET', '/ext/session', undefined, mine);
  expect(sessions).toMatchObject([
    { name: 'admin', isCurrent: true },
    { name: 'MONITOR', isCurrent: false, address: '127.0.0.1', userAgent: 'Theirs/1' },
  ]);

  vi.useFakeTimers({ toFake: ['setInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const theirStream = await linesFrom(api, '/ext/events', theirs);
  const myStream = await linesFrom(api, '/ext/events', mine);
  await api.delete(`/ext/session/${sessions[1].id}`);
  await theirStream.ended;
  expect((await browser.send('GET', '/topology/node', undefined, theirs)).status).toBe(401);
  expect((await api.journal())[0]).toMatchObject({
    operator: 'admin',
    description: 'Ended the sign-in of “MONITOR” from 127.0.0.1',
  });
  await expect(api.delete(`/ext/session/${sessions[1].id}`)).rejects.toThrow('already ended');
  await api.node('Leeds');
  await expect.poll(() => myStream.lines().join()).toContain('Leeds');
});

test('a sign-in that has timed out is not listed', async () => {
  const api = await startConfigurator();
  await signIn(api, 'admin');
  expect(await api.get('/ext/session')).toHaveLength(1);
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 86_400_000 });
  onTestFinished(() => void vi.useRealTimers());
  expect(await api.get('/ext/session')).toEqual([]);
});

test.each([
  [undefined, '192.0.2.7', '127.0.0.1', false],
  [['192.0.2.0/24'], '192.0.2.7', '127.0.0.1', false],
  [['127.0.0.1'], '192.0.2.7', '192.0.2.7', true],
  [['127.0.0.0/8'], '198.51.100.1, 192.0.2.7', '192.0.2.7', true],
  [['127.0.0.1', '10.0.0.0/8'], '198.51.100.1, 192.0.2.7, 10.1.1.1', '192.0.2.7', true],
  [['127.0.0.1'], '192.0.2.7:50123', '192.0.2.7', true],
  [['127.0.0.1'], '[2001:db8::7]:50123', '2001:db8::7', true],
  [['127.0.0.1'], '198.51.100.1, unknown', '127.0.0.1', true],
])('trusting %j, a sign-in forwarded for %s is from %s', async (trustProxy, forwarded, address, isSecure) => {
  const api = await startConfigurator({ trustProxy });
  const { setCookie } = await signIn(api, 'admin', {
    'x-forwarded-for': forwarded,
    'x-forwarded-proto': 'https',
  });
  expect(setCookie.includes('; Secure')).toBe(isSecure);
  expect((await api.journal())[0]).toMatchObject({ action: 'SIGN_IN', address });
  expect(await api.get('/ext/session')).toMatchObject([{ address }]);
});
