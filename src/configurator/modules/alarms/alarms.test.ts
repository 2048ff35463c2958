import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';
import { MOST_MESSAGES_PER_MINUTE } from '../forwarding/client-log.ts';
import { unshelveDue } from './handling.ts';
import { trimLogs } from './retention.ts';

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

test('the history has each raise, change of severity, clearing and event, and no plain repeat', async () => {
  const api = await startConfigurator();
  await api.post(
    '/externals/alarms',
    ['minor', 'minor', 'major', 'cleared', 'warning'].map((severity) => ({ ...fan, severity })),
  );
  await api.post('/externals/alarm', { ...fan, isAlarm: false, name: 'Door opened' });
  const history = await api.get('/alarms/history');
  expect(
    history.map(({ id, alarmSeverity, clearedBy, isAlarm }) => [id, alarmSeverity, clearedBy, isAlarm]),
  ).toEqual([
    [5, 1, null, false],
    [4, 2, null, true],
    [3, 0, null, true],
    [2, 4, 3, true],
    [1, 3, 3, true],
  ]);
  expect(await api.get('/alarms/active')).toMatchObject([{ id: 4, count: 1 }]);
  expect(await api.get('/alarms/history/2')).toEqual(history[3]);

  const ids = async (query) =>
    ((await api.get(`/alarms/history?${query}`)) ?? []).map(({ id }) => id).join('');
  const queries = [
    'filter=(isAlarm=false)',
    'filter=(name~door)',
    'filter=(severity=major;0)',
    'filter=(source=rack,description~FAN)&after=4&limit=2',
    'before=3',
    'filter=(endDate=2000-01-01)',
    `filter=(startDate=${history[4].alarmDateAndTime})`,
  ];
  expect(await Promise.all(queries.map(ids))).toEqual(['5', '5', '32', '32', '54', '', '54321']);
  expect(await api.get('/alarms/history/count?before=3')).toEqual([
    { type: 'indeterminate', count: 1 },
    { type: 'warning', count: 1 },
  ]);
  expect(await api.get('/alarms/history/count?limit=1')).toEqual([{ type: 'indeterminate', count: 1 }]);
});

test('an acknowledgement says who, when and why, and can be taken back', async () => {
  const api = await startConfigurator();
  const { id } = await api.post('/externals/alarm', { ...fan, severity: 'major' });
  const path = `/alarms/active/${id}`;
  expect(await api.put(path, { isAcknowledged: true, note: 'Ticket 7' })).toMatchObject({
    acknowledgedBy: 'admin',
    acknowledgedAt: expect.stringMatching(/Z$/),
    note: 'Ticket 7',
  });
  expect(await api.get('/alarms/active?filter=(isAcknowledged=true)')).toHaveLength(1);
  expect(await api.put(path, { isAcknowledged: false })).toMatchObject({
    acknowledgedBy: null,
    note: 'Ticket 7',
  });
  expect((await api.journal()).slice(0, 2).map(({ action }) => action)).toEqual([
    'UNACKNOWLEDGE_ALARM',
    'ACKNOWLEDGE_ALARM',
  ]);
  expect((await api.send('PUT', path, {})).body.description).toBe('isAcknowledged: Required.');
});

test('a shelved alarm comes back when its time is over, or when it gets worse', async () => {
  const api = await startConfigurator();
  const { id } = await api.post('/externals/alarm', { ...fan, severity: 'minor' });
  const shelve = (shelvedUntil) => api.send('PUT', `/alarms/active/${id}`, { shelvedUntil });
  const isShelved = async () => (await api.get('/alarms/active/count?filter=(isShelved=true)')).length > 0;
  expect((await shelve('2000-01-01')).body.description).toBe('shelvedUntil: Must be in the future.');
  await shelve('2100-01-02');
  await unshelveDue(api.services, new Date('2100-01-01'));
  expect(await isShelved()).toBe(true);
  await unshelveDue(api.services, new Date('2100-01-02'));
  expect(await isShelved()).toBe(false);
  await shelve('2100-01-02');
  await api.post('/externals/alarm', { ...fan, severity: 'major' });
  expect(await isShelved()).toBe(false);
});

test('reports that arrive together are each answered on their own merits', async () => {
  const api = await startConfigurator();
  const replies = await Promise.all(
    Array.from({ length: 60 }, (_, index) =>
      api.send('POST', '/externals/alarm', {
        ...fan,
        severity: 'minor',
        nodeId: index % 3 === 0 ? 9 : undefined,
      }),
    ),
  );
  expect(replies.map(({ status }) => status)).toEqual(
    replies.map((_, index) => (index % 3 === 0 ? 409 : 201)),
  );
  expect(await api.get('/alarms/active')).toMatchObject([{ count: 40 }]);
});

test('a batch or a text past its limit is refused, and the limit is named', async () => {
  const api = await startConfigurator();
  expect((await api.send('POST', '/externals/alarms', Array(1001).fill(fan))).body.description).toContain(
    'at most 1,000',
  );
  expect(
    (await api.send('POST', '/externals/alarm', { ...fan, description: 'x'.repeat(2001) })).body.description,
  ).toBe('description: Must have at most 2,000 characters.');
});

test('history and journal are each trimmed to their own retention, and ids go on from where they were', async () => {
  const api = await startConfigurator();
  await api.post(
    '/externals/alarms',
    [1, 2, 3].map((identifier) => ({ ...fan, identifier, severity: 'minor' })),
  );
  await api.put('/ext/retention', { historyDays: 10, journalDays: 20 });
  async function leftAfter(days) {
    await trimLogs(api.services, api.services.stopping, Date.now() + days * 86_400_000);
    return [(await api.get('/alarms/history')).length, (await api.get('/journal')).totalElements];
  }
  expect([await leftAfter(9), await leftAfter(11), await leftAfter(21)]).toEqual([
    [3, 2],
    [1, 2],
    [1, 1],
  ]);
  expect(await api.get('/alarms/active')).toHaveLength(3);
  expect((await api.post('/externals/alarm', fan)).id).toBe(4);
});

test('a browser’s errors go to a file of their own, one line each, at a limited rate', async () => {
  const api = await startConfigurator();
  const statuses = [];
  for (let count = 0; count <= MOST_MESSAGES_PER_MINUTE; count++)
    statuses.push((await api.send('POST', '/logging/client', { message: 'Broke\n{"forged": 1}' })).status);
  expect(statuses).toEqual([...Array(MOST_MESSAGES_PER_MINUTE).fill(201), 429]);
  const lines = readFileSync(join(api.folder, 'client.log'), 'utf8').trim().split('\n');
  expect(lines).toHaveLength(MOST_MESSAGES_PER_MINUTE);
  expect(JSON.parse(lines[0])).toMatchObject({ operator: 'admin', message: 'Broke\n{"forged": 1}' });
});

test('clearing an alarm that is not active is accepted, and leaves no record', async () => {
  const api = await startConfigurator();
  const cleared = { ...fan, severity: 'cleared' };
  const replies = [];
  for (let time = 0; time < 3; time++) replies.push(await api.send('POST', '/externals/alarm', cleared));
  expect(await api.get('/alarms/history')).toBeUndefined();
  expect(replies).toMatchObject(Array(3).fill({ status: 201, body: { id: 0, alarmSource: 'Rack 4' } }));

  const answers = await api.post('/externals/alarms', [{ ...fan, severity: 'major' }, cleared, cleared]);
  expect(answers.map(({ id }) => id)).toEqual([1, 2, 0]);
  expect(await api.get('/alarms/history')).toMatchObject([{ id: 2 }, { id: 1, clearedBy: 2 }]);
});
