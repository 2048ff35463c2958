import fc from 'fast-check';
import { expect, test } from 'vitest';
import { weekday } from '../../contract/routing/time-condition.ts';
import { make } from '../../testing/configuration.ts';
import { holdsAt } from '../../testing/reference-time.ts';
import { isInForce } from './in-force.ts';

/** Each moment is marked + if the condition holds then, and - if not. 5 January 2026 is a Monday. */
function expectAt(fields, ...moments) {
  const condition = make.timeCondition(1, fields);
  expect(
    moments.map(
      (moment) =>
        `${isInForce(condition, new Date(`2026-${moment.slice(1)}Z`)) ? '+' : '-'}${moment.slice(1)}`,
    ),
  ).toEqual(moments);
}

const weekly = (day, startTime, endTime, timeZone = 'UTC') => ({
  type: 'WEEKLY',
  timeZone,
  days: [{ day, startTime, endTime }],
});

test('a window holds from its start, and no longer at its end', () => {
  expectAt(
    weekly('MON', '09:00', '17:00'),
    '-01-05T08:59:59.999',
    '+01-05T09:00',
    '+01-05T16:59:59.999',
    '-01-05T17:00',
    '-01-06T12:00',
  );
});

test('without times it is the whole day, and with equal times 24 hours', () => {
  expectAt(
    weekly('TUE', null, null),
    '-01-05T23:59:59.999',
    '+01-06T00:00',
    '+01-06T23:59:59.999',
    '-01-07T00:00',
  );
  expectAt(weekly('TUE', '06:00', '06:00'), '-01-06T05:59', '+01-06T06:00', '+01-07T05:59', '-01-07T06:00');
});

test('an end before the start is on the next day, also across the end of the week', () => {
  expectAt(
    weekly('FRI', '22:00', '06:00'),
    '-01-09T05:00',
    '+01-09T22:00',
    '+01-10T00:00',
    '+01-10T05:59',
    '-01-10T06:00',
    '-01-10T23:00',
  );
  expectAt(
    weekly('SUN', '22:00', '06:00'),
    '-01-11T21:59',
    '+01-11T23:59',
    '+01-12T00:00',
    '+01-12T05:59',
    '-01-12T06:00',
  );
});

test('a range runs from one weekday to another, and may wrap the week', () => {
  const days = [
    { day: 'FRI', startTime: '17:00' },
    { day: 'MON', endTime: '09:00' },
  ];
  for (const fields of [{ days }, { days: days.toReversed(), startDay: 'FRI', endDay: 'MON' }]) {
    expectAt(
      { type: 'RANGE', ...fields },
      '-01-09T16:59',
      '+01-09T17:00',
      '+01-11T12:00',
      '+01-12T08:59',
      '-01-12T09:00',
      '-01-14T12:00',
    );
  }
  expectAt(
    {
      type: 'RANGE',
      days: [
        { day: 'WED', startTime: '14:00' },
        { day: 'WED', endTime: '12:00' },
      ],
    },
    '+01-07T11:59',
    '-01-07T13:00',
    '+01-07T14:00',
    '+01-10T13:00',
  );
});

test('a period holds between its dates, and within its days if it has any', () => {
  const period = { type: 'PERIOD', startDateTime: '2026-01-05T12:00:00+02:00', endDateTime: '2026-01-13' };
  expectAt(period, '-01-05T09:59', '+01-05T10:00', '+01-12T23:59', '-01-13T00:00');
  expectAt(
    { ...period, days: [{ day: 'MON' }] },
    '-01-05T09:00',
    '+01-05T11:00',
    '-01-06T11:00',
    '+01-12T09:00',
    '-01-19T09:00',
  );
});

test('a zone decides the day as well as the hour', () => {
  expectAt(
    weekly('MON', '00:00', '01:00', 'Asia/Kathmandu'),
    '-01-04T18:14',
    '+01-04T18:15',
    '+01-04T19:14',
    '-01-04T19:15',
  );
});

test('office hours follow the clock through both summer-time changes', () => {
  const daily = {
    type: 'DAILY',
    timeZone: 'Europe/Berlin',
    days: weekday.options.map((day) => ({ day, startTime: '09:00', endTime: '17:00' })),
  };
  expectAt(daily, '-03-28T07:59', '+03-28T08:00', '-03-29T06:59', '+03-29T07:00', '-03-29T15:00');
  expectAt(daily, '+10-24T07:00', '-10-25T07:59', '+10-25T08:00', '+10-25T15:59');
});

test('the hour that spring skips never comes, and the hour that autumn repeats comes twice', () => {
  const small = weekly('SUN', '02:15', '02:45', 'America/New_York');
  expectAt(small, '-03-08T06:59:59', '-03-08T07:00', '-03-08T07:20', '+03-15T06:20');
  expectAt(
    weekly('SUN', '01:15', '01:45', 'America/New_York'),
    '+11-01T05:20',
    '-11-01T05:50',
    '-11-01T06:00',
    '+11-01T06:20',
    '-11-01T06:45',
  );
});

const yearly = (range, fields = {}) => ({ type: 'WEEKLY', yearlyDates: [range], ...fields });

test('a yearly date holds all day on its zone’s clock, in any year', () => {
  const christmas = yearly({ startDate: '12-25' }, { timeZone: 'America/New_York' });
  expectAt(christmas, '-12-25T04:59', '+12-25T05:00', '+12-26T04:59', '-12-26T05:00');
  for (const year of [1999, 2028, 2100])
    expect(isInForce(make.timeCondition(1, christmas), new Date(`${year}-12-25T12:00Z`))).toBe(true);
});

test('a yearly range passes New Year, and follows the clock through summer time', () => {
  expectAt(
    yearly({ startDate: '12-24', startTime: '12:00', endDate: '01-02' }),
    ...['-12-24T11:59', '+12-24T12:00', '+12-31T23:59', '+01-01T00:00', '+01-02T23:59', '-01-03T00:00'],
  );
  expectAt(
    yearly({ startDate: '03-29' }, { timeZone: 'Europe/Berlin' }),
    ...['-03-28T22:59', '+03-28T23:00', '+03-29T21:59', '-03-29T22:00'],
  );
});

test('29 February comes only in a leap year, and moves no other date', () => {
  expectAt(yearly({ startDate: '02-29' }), '-02-28T23:59', '-03-01T00:00');
  expectAt(yearly({ startDate: '02-01', endDate: '02-29' }), '+02-28T23:59', '-03-01T00:00');
  expectAt(yearly({ startDate: '02-29', endDate: '03-01' }), '-02-28T23:59', '+03-01T00:00');
  expect(isInForce(make.timeCondition(1, yearly({ startDate: '02-29' })), new Date('2028-02-29'))).toBe(true);
});

test('weekdays narrow yearly dates: the last Monday of May', () => {
  const condition = yearly({ startDate: '05-25', endDate: '05-31' }, { days: [{ day: 'MON' }] });
  expectAt(condition, '-05-18T12:00', '+05-25T12:00', '-05-26T12:00', '-06-01T12:00');
});

test('around the ends of any yearly range, it holds just when the clock’s text says so', () => {
  const date = fc.constantFrom('01-01', '02-28', '02-29', '03-01', '03-29', '10-25', '12-25', '12-31');
  const time = fc.constantFrom(null, '00:00', '02:30', '12:00');
  const zone = fc.constantFrom('UTC', 'Europe/Berlin', 'Pacific/Kiritimati', 'America/St_Johns');
  fc.assert(
    fc.property(
      fc.record({ startDate: date, startTime: time, endDate: fc.option(date), endTime: time }),
      zone,
      fc.integer({ min: 2026, max: 2029 }),
      fc.integer({ min: -60, max: 100 }),
      (range, timeZone, year, halfHours) => {
        const condition = make.timeCondition(1, yearly(range, { timeZone }));
        for (const end of [range.startDate, range.endDate ?? range.startDate]) {
          const now = new Date(Date.parse(`${year}-${end}`) + halfHours * 1_800_000);
          expect(isInForce(condition, now)).toBe(holdsAt(condition, now));
        }
      },
    ),
    { seed: 7, numRuns: 1000 },
  );
});
