import { expect, onTestFinished, test, vi } from 'vitest';
import { startResponder } from '../sip/responder.ts';
import { startConfigurator } from '../testing/configurator.ts';
import { startSimulation } from './simulation.ts';

test('two samples on one machine get ports of their own, and a simulated trunk fails and recovers', async () => {
  const api = await startConfigurator({ sample: true });
  const other = await startConfigurator({ sample: true });
  for (const { services } of [other, api]) onTestFinished((await startSimulation(services)).stop);
  const ports = await Promise.all(
    [api, other].map(async ({ get }) => (await get('/topology/peerCon')).map(({ port }) => port)),
  );
  expect(new Set(ports.flat()).size).toBe(48);

  await api.put('/ext/monitoring', { intervalSeconds: 1, missesForOutage: 2 });
  api.startJobs();
  const down = async () =>
    ((await api.get('/alarms/active?filter=(name~unavailable)')) ?? []).map(({ alarmSource }) => alarmSource);
  const now = Date.now;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => now() + 95_000);
  onTestFinished(() => clock.mockRestore());
  await expect.poll(down).toEqual(['Konkan PSTN (Mumbai)']);
  clock.mockImplementation(() => now() + 155_000);
  await expect.poll(down).toEqual([]);
});

test('a port that the user gives a sample trunk is left alone by the next start', async () => {
  const api = await startConfigurator({ sample: true });
  const own = await startResponder(0);
  onTestFinished(() => own.close());
  const { stop } = await startSimulation(api.services);
  await api.put('/topology/peerCon/1', { port: own.port });
  stop();
  onTestFinished((await startSimulation(api.services)).stop);
  expect(await api.get('/topology/peerCon/1')).toMatchObject({ port: own.port });
});
