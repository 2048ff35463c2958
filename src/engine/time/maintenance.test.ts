import { expect, test } from 'vitest';
import { make } from '../../testing/configuration.ts';
import { nextStartOrEnd, occurrenceAt, windowsUnderWay } from './maintenance.ts';

const short = (time) => new Date(time).toISOString().slice(0, 16);

/** The next occurrences, in UTC. */
function occurrences(fields, after: string, count: number): string[] {
  const window = make.window(1, fields);
  let at = Date.parse(after);
  return Array.from({ length: count }, () => {
    const { from, until } = occurrenceAt(window, at);
    at = until;
    return `${short(from)} ${short(until)}`;
  });
}

const london = { timeZone: 'Europe/London', repeat: 'DAILY' };

test('a window includes its start and not its end', () => {
  const maintenanceWindows = [make.window(1, { from: '2026-03-01T23:00Z', until: '2026-03-02T03:00Z' })];
  const [from, until] = [Date.parse('2026-03-01T23:00Z'), Date.parse('2026-03-02T03:00Z')];
  const times = [from - 1, from, until - 1, until];
  expect(times.map((at) => windowsUnderWay({ maintenanceWindows }, at).length)).toEqual([0, 1, 1, 0]);
  expect(times.map((at) => nextStartOrEnd(maintenanceWindows, at))).toEqual([from, until, until, Infinity]);
});

test('23:00 to 03:00 stays so when summer time begins and ends', () => {
  const nightly = { ...london, from: '2026-01-10T23:00Z', until: '2026-01-11T03:00Z' };
  expect(occurrences(nightly, '2026-03-27T12:00Z', 3)).toEqual([
    '2026-03-27T23:00 2026-03-28T03:00',
    '2026-03-28T23:00 2026-03-29T02:00',
    '2026-03-29T22:00 2026-03-30T02:00',
  ]);
  expect(occurrences({ ...nightly, repeat: 'WEEKLY' }, '2026-10-20T12:00Z', 2)).toEqual([
    '2026-10-24T22:00 2026-10-25T03:00',
    '2026-10-31T23:00 2026-11-01T03:00',
  ]);
});

test('a start in the hour that is skipped still gives a window', () => {
  const early = { ...london, from: '2026-01-10T01:30Z', until: '2026-01-10T02:00Z' };
  expect(occurrences(early, '2026-03-28T12:00Z', 1)).toEqual(['2026-03-29T01:30 2026-03-29T02:00']);
});

test('a monthly window on the 31st takes the last day of a shorter month, in its own zone', () => {
  const monthly = {
    repeat: 'MONTHLY',
    timeZone: 'Asia/Tokyo',
    from: '2026-01-30T17:00Z',
    until: '2026-01-30T18:00Z',
  };
  expect(occurrences(monthly, '2027-12-01T00:00Z', 4).map((one) => one.slice(0, 13))).toEqual([
    '2027-12-30T17',
    '2028-01-30T17',
    '2028-02-28T17',
    '2028-03-30T17',
  ]);
});

test('ending one occurrence early leaves the others', () => {
  const ended = {
    ...london,
    from: '2026-01-10T23:00Z',
    until: '2026-01-11T03:00Z',
    endedAt: '2026-01-12T00:10Z',
  };
  expect(occurrences(ended, '2026-01-01T00:00Z', 3)).toEqual([
    '2026-01-10T23:00 2026-01-11T03:00',
    '2026-01-11T23:00 2026-01-12T00:10',
    '2026-01-12T23:00 2026-01-13T03:00',
  ]);
});
