import { expect, test } from 'vitest';
import { startConfigurator } from '../../testing/configurator.ts';

const fan = { source: 'Rack 4', identifier: 'fan', description: 'The fan has stopped' };

test('an alarm is raised, repeated in one row, and cleared', async () => {
  const api = await startConfigurator();
  expect((await api.send('GET', '/alarms/active')).status).toBe(204);
  const raised = await api.post('/externals/alarm', {
    ...fan,
    severity: 'minor',
    alarmType: 'equipmentAlarm',
    probabyCause: 15,
  });
  await api.post('/externals/alarm', {
    ...fan,
    severity: 3,
    alarmType: 4,
    probabyCause: 'equipmentMalfunction',
  });
  expect(await api.get('/alarms/active')).toMatchObject([
    { id: raised.id, alarmSource: 'Rack 4', alarmSeverity: 3, alarmType: 4, alarmProbCause: 15, count: 2 },
  ]);
  await api.post('/externals/alarm', { ...fan, severity: 'cleared' });
  expect((await api.send('GET', '/alarms/active')).status).toBe(204);
});

test('an acknowledgement survives a repeat, but not a turn for the worse', async () => {
  const api = await startConfigurator();
  const { id } = await api.post('/externals/alarm', { ...fan, severity: 'major' });
  await api.put(`/alarms/active/${id}`, { isAcknowledged: true });
  const states = [];
  for (const severity of ['major', 'minor', 'critical']) {
    await api.post('/externals/alarm', { ...fan, severity });
    states.push((await api.get(`/alarms/active/${id}`)).isAcknowledged);
  }
  expect(states).toEqual([true, true, false]);
});

test('lists come newest first, and filter, page and count', async () => {
  const api = await startConfigurator();
  const severities = ['minor', 'major', 'minor', 'critical'];
  const [first, , third] = await api.post(
    '/externals/alarms',
    severities.map((severity, index) => ({ source: `S${index}`, severity })),
  );
  const sources = async (query) =>
    (await api.get(`/alarms/active?${query}`)).map(({ alarmSource }) => alarmSource).join();
  expect(await sources('filter=(severity=minor;critical)')).toBe('S3,S2,S0');
  expect(await sources(`after=${third.id}&limit=1`)).toBe('S1');
  expect(await sources(`filter=(before=${first.id},seachString=s2)`)).toBe('S2');
  expect(await api.get('/alarms/active/count')).toEqual(
    expect.arrayContaining([
      { type: 'minor', count: 2 },
      { type: 'critical', count: 1 },
    ]),
  );
});

test('a batch with one bad alarm is refused whole, naming the index', async () => {
  const api = await startConfigurator();
  for (const [bad, field] of [
    [{ severity: 'dire' }, '[1].severity'],
    [{ nodeId: 9 }, '[1].nodeId'],
  ]) {
    expect(await api.send('POST', '/externals/alarms', [fan, { ...fan, ...bad }])).toMatchObject({
      status: 409,
      body: { field },
    });
  }
  expect(await api.get('/alarms/active/count')).toEqual([]);
});
