import { expect, onTestFinished, test, vi } from 'vitest';
import { startProduct } from '../testing/product.ts';
import { startTestRouter } from '../testing/router.ts';
import { twoTrunks } from '../testing/sip.ts';

test('a router starts and ends a window by its own clock, while the configurator is down', async () => {
  const api = await startProduct(['--empty']);
  onTestFinished(api.stop);
  const { a, first } = await twoTrunks(api);
  await api.post('/ext/maintenance', {
    name: 'Nightly',
    from: '2040-01-01T23:00',
    until: '2040-01-02T03:00',
    repeat: 'DAILY',
    timeZone: 'Europe/London',
    peerConnectionIds: [first.id],
    lock: true,
  });
  const router = await startTestRouter(api);
  await api.kill();

  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  async function contactsAt(time) {
    vi.setSystemTime(time);
    return (await a.ask(router.sipPort, { to: '+44' })).contacts.length;
  }
  expect(await contactsAt('2040-07-01T21:59:59Z')).toBe(2);
  expect(await contactsAt('2040-07-01T22:00:00Z')).toBe(1);
  expect(await contactsAt('2040-07-02T01:59:59Z')).toBe(1);
  expect(await contactsAt('2040-07-02T02:00:00Z')).toBe(2);
});
