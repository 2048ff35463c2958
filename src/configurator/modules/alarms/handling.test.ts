import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';

test('many alarms are acknowledged or shelved by one request, with one journal entry', async () => {
  const api = await startConfigurator();
  const reports = Array.from({ length: 300 }, (_, index) => ({
    source: `Rack ${index}`,
    severity: index < 100 ? 'major' : 'minor',
  }));
  const ids = (await api.post('/externals/alarms', reports)).map(({ id }) => id);
  const count = async (filter) => ((await api.get(`/alarms/active?filter=(${filter})`)) ?? []).length;

  expect(await api.post('/ext/alarms/acknowledge', { filter: '(severity=major)', note: 'Ticket 7' })).toEqual(
    { count: 100 },
  );
  expect(await api.post('/ext/alarms/acknowledge', { ids: [...ids, 99_999] })).toEqual({ count: 200 });
  expect(await api.get(`/alarms/active/${ids[0]}`)).toMatchObject({
    acknowledgedBy: 'admin',
    note: 'Ticket 7',
  });
  await api.post('/ext/alarms/acknowledge', { ids: ids.slice(0, 5), isAcknowledged: false });
  await api.post('/ext/alarms/shelve', { filter: '', shelvedUntil: '2999-01-01T00:00:00Z' });
  expect([await count('isAcknowledged=true'), await count('isShelved=true')]).toEqual([295, 300]);
  expect((await api.journal()).slice(0, 4).map(({ description }) => description)).toEqual([
    'Shelved 300 alarms',
    'Took back the acknowledgement of 5 alarms',
    'Acknowledged 200 alarms',
    'Acknowledged 100 alarms',
  ]);

  for (const [body, cause] of [
    [{}, 'either ids or a filter'],
    [{ filter: '(colour=red)' }, 'colour'],
  ])
    await expect(api.post('/ext/alarms/acknowledge', body)).rejects.toThrow(cause);
});

test('a source that fits several nodes belongs to none', async () => {
  const api = await startConfigurator();
  for (const [name, udpPort] of [
    ['Leeds', 5060],
    ['York', 5062],
  ])
    await api.node(name, { routingInterfaces: { name: 'Core', controlIpAddr: '192.0.2.1', udpPort } });
  expect(await api.post('/externals/alarm', { source: '192.0.2.1' })).toMatchObject({ nodeId: null });
});
