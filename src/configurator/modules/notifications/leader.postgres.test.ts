import { expect, test } from 'vitest';
import { startConfigurator, temporaryDatabase } from '../../../testing/configurator.ts';
import { startReceiver } from '../../../testing/receivers.ts';

test('of two configurators one sends, whichever was given the alarm', async () => {
  const databaseUrl = await temporaryDatabase();
  const both = [await startConfigurator({ databaseUrl }), await startConfigurator({ databaseUrl })];
  const hook = await startReceiver('WEBHOOK');
  await both[1].post('/ext/channel', { name: 'NOC', delaySeconds: 0, ...hook.fields });
  for (const api of both) api.startJobs();
  await both[1].post('/externals/alarm', { source: 'Rome', severity: 'MAJOR' });
  await expect.poll(() => hook.taken).not.toEqual([]);
  await both[0].post('/externals/alarm', { source: 'Rome', severity: 'CLEARED' });
  await expect.poll(() => hook.taken.map(({ event }) => event)).toEqual(['RAISED', 'CLEARED']);
});
