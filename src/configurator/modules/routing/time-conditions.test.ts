import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';

const PATH = '/routing/condition/tbr';
const period = { type: 'PERIOD', timeZone: 'America/New_York', endDateTime: '2027-12-26T00:00' };

test('a period without an offset is read in its own time zone', async () => {
  const api = await startConfigurator();
  const { id } = await api.post(PATH, { name: 'Holiday', ...period, startDateTime: '2026-12-25T00:00' });
  expect(await api.get(`${PATH}/${id}`)).toMatchObject({
    startDateTime: '2026-12-25T05:00:00.000Z',
    endDateTime: '2027-12-26T05:00:00.000Z',
  });
  for (const [written, stored] of [
    ['2026-12-25', '2026-12-25T05:00'],
    ['2026-07-04 09:00:00', '2026-07-04T13:00'],
    ['2026-07-04T09:00+02:00', '2026-07-04T07:00'],
    ['2026-07-04T09:00:00Z', '2026-07-04T09:00'],
    // The hour that is skipped, and the one that comes twice.
    ['2026-03-08T02:30', '2026-03-08T07:30'],
    ['2026-11-01T01:30', '2026-11-01T05:30'],
  ])
    expect((await api.put(`${PATH}/${id}`, { startDateTime: written })).startDateTime).toBe(
      `${stored}:00.000Z`,
    );
  expect((await api.send('PUT', `${PATH}/${id}`, { startDateTime: '25/12/2026' })).body.description).toMatch(
    /startDateTime: Must be a time such as/,
  );
});

test('a configuration file may write a time as a user would, and importing it again changes nothing', async () => {
  const api = await startConfigurator();
  const file = {
    format: 1,
    timeCondition: [
      { name: 'UTC', ...period, timeZone: 'UTC', startDateTime: '2026-12-25 09:00' },
      { name: 'New York', ...period, startDateTime: '2026-12-25 09:00' },
    ],
  };
  await api.post('/ext/configuration', file);
  expect((await api.get(PATH)).map(({ startDateTime }) => startDateTime)).toEqual([
    '2026-12-25T09:00:00.000Z',
    '2026-12-25T14:00:00.000Z',
  ]);
  const journal = await api.journal();
  await api.post('/ext/configuration', file);
  expect(await api.journal()).toEqual(journal);
});

const christmas = { name: 'Christmas', type: 'WEEKLY', yearlyDates: [{ startDate: '12-25' }] };

test('a rule holds on a date of every year, and test route names the date on other days', async () => {
  const api = await startConfigurator();
  const { id } = await api.post(PATH, christmas);
  const node = await api.node('Edge');
  await api.rule('Closed', await api.group('All'), { tbrConditionsIds: [id] });
  const traceAt = async (at) =>
    (await api.post('/routing/testRoute', { srcNode: node.id, destUser: '100', at })).trace[0];
  expect((await traceAt('2031-12-25T10:00Z')).outcome).toBe('DISCARDED');
  expect((await traceAt('2031-12-26T00:00Z')).description).toBe(
    'It applies only during “Christmas” (every year: 25 Dec).',
  );
});

test.each([
  [{ startDate: '02-30' }, /startDate: Must be a month and a day/],
  [{ startDate: '2026-12-25' }, /startDate: Must be a month and a day/],
  [{ startDate: '12-25', endDate: '13-01' }, /endDate: Must be a month and a day/],
  [{ startDate: '12-31', startTime: '22:00', endTime: '06:00' }, /endTime: Must be after the start/],
  [{ startDate: '12-31', startTime: '24:00' }, /startTime: It cannot start at 24:00/],
])('the yearly dates %j are refused', async (range, cause) => {
  const api = await startConfigurator();
  expect((await api.send('POST', PATH, { ...christmas, yearlyDates: [range] })).body.description).toMatch(
    cause,
  );
});

test('yearly dates go through the configuration file, the journal and undo', async () => {
  const api = await startConfigurator();
  const { id, yearlyDates } = await api.post(PATH, christmas);
  const file = await api.get('/ext/configuration');
  const other = await startConfigurator();
  await other.post('/ext/configuration', file);
  expect(await other.get(PATH)).toMatchObject([{ yearlyDates }]);

  await api.put(`${PATH}/${id}`, {
    yearlyDates: [{ startDate: '12-24', startTime: '12:00', endDate: '01-02' }],
  });
  const [entry] = await api.journal();
  expect(JSON.stringify(await api.get(`/journal/${entry.id}`))).toContain('24 Dec 12:00 to 2 Jan');
  await api.post(`/ext/journal/${entry.id}/undo`);
  expect((await api.get(`${PATH}/${id}`)).yearlyDates).toEqual(yearlyDates);
});

test('--strict-api neither reads nor sends yearly dates', async () => {
  const api = await startConfigurator({ strictApi: true });
  expect((await api.send('POST', PATH, christmas)).body.description).toMatch(/Choose at least one day/);
  expect(await api.post(PATH, { ...christmas, days: [{ day: 'MON' }] })).not.toHaveProperty('yearlyDates');
});
