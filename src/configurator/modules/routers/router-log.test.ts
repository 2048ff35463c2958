import { expect, test } from 'vitest';
import { logTo } from '../../../log/log.ts';
import { startConfigurator } from '../../../testing/configurator.ts';

const checkIn = { name: 'Far', protocol: 'HTTP', port: 1, sipPort: 1, state: 'AVAILABLE', memory: 1 };

test('a router is logged when it comes, goes and comes back, and not at every check-in', async () => {
  const logged = [];
  const api = await startConfigurator({
    log: logTo(({ fields, message }) => fields.router === checkIn.name && logged.push(message)),
  });
  await api.post('/ext/router/checkIn', checkIn);
  await api.post('/ext/router/checkIn', checkIn);
  for (let second = 0; second < 12; second++)
    await api.services.routerRegistry.markLost(Date.now() + second * 1000);
  await api.post('/ext/router/checkIn', checkIn);
  expect(logged).toEqual(['A router checked in', 'A router stopped checking in', 'A router checked in']);
});
