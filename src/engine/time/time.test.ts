import { expect, test } from 'vitest';
import { weekday } from '../../contract/routing/time-condition.ts';
import { make } from '../../testing/configuration.ts';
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
