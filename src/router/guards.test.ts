import { expect, onTestFinished, test } from 'vitest';
import { startProduct } from '../testing/product.ts';
import { startTestRouter } from '../testing/router.ts';
import { twoTrunks } from '../testing/sip.ts';

test('a block outlasts the configurator, and one made while it is down is listed afterwards', async () => {
  const api = await startProduct(['--empty']);
  onTestFinished(api.stop);
  const { a } = await twoTrunks(api);
  await api.post('/ext/guard', { name: 'Premium', prefixes: ['+449'], maxCalls: 1, action: 'BLOCK' });
  const router = await startTestRouter(api);
  const call = async (from) => (await a.ask(router.sipPort, { from, to: '+449001' })).status;
  const listed = async () => (await api.get('/ext/blockedCaller')).map(({ caller }) => caller);
  expect([await call('101'), await call('101')]).toEqual([302, 403]);
  await expect.poll(listed).toEqual(['101']);

  await api.kill();
  expect([await call('102'), await call('102')]).toEqual([302, 403]);
  await api.restart();
  await expect.poll(listed, { timeout: 10_000 }).toEqual(['102', '101']);
  expect(await call('101')).toBe(403);
});
