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
