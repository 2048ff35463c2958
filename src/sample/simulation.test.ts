import { expect, onTestFinished, test, vi } from 'vitest';
import { startConfigurator } from '../testing/configurator.ts';
import { startSimulation } from './simulation.ts';

test('two samples on one machine get ports of their own, and a simulated trunk fails and recovers', async () => {
  const [api, other] = [await startConfigurator({ sample: true }), await startConfigurator({ sample: true })];
  for (const { services } of [other, api]) onTestFinished(await startSimulation(services));
  const ports = await Promise.all(
    [api, other].map(async ({ get }) => (await get('/topology/peerCon')).map(({ port }) => port)),
  );
  expect(new Set(ports.flat()).size).toBe(48);

  await api.put('/ext/monitoring', { intervalSeconds: 1, missesForOutage: 2 });
  api.startChores();
  const down = async () =>
    ((await api.get('/alarms/active?filter=(name~unavailable)')) ?? []).map(({ alarmSource }) => alarmSource);
  const now = Date.now;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => now() + 95_000);
  onTestFinished(() => clock.mockRestore());
  await expect.poll(down).toEqual(['Konkan PSTN (Mumbai)']);
  clock.mockImplementation(() => now() + 155_000);
  await expect.poll(down).toEqual([]);
});
