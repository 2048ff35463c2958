import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { name, timeZone, zonedTimestamp } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import type { Problem } from '../problem.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { added, inWords, labelled, noted } from '../wire/notes.ts';
import { clockInWords, timeOfDay } from './time-of-day.ts';
import { yearlyRange, yearlyRangeInWords, yearlyRangeProblem } from './yearly-dates.ts';

const dayNamed = (label: string): { label: string; spellings: string[] } => ({ label, spellings: [label] });

export const weekday = enumeration({
  MON: dayNamed('Monday'),
  TUE: dayNamed('Tuesday'),
  WED: dayNamed('Wednesday'),
  THU: dayNamed('Thursday'),
  FRI: dayNamed('Friday'),
  SAT: dayNamed('Saturday'),
  SUN: dayNamed('Sunday'),
});
export type Weekday = z.output<typeof weekday>;

export const timeConditionType = enumeration(
  {
    DAILY: { code: 0, label: 'Every day' },
    WEEKLY: { code: 1, label: 'On some days of the week' },
    PERIOD: { code: 2, label: 'Between two dates' },
    RANGE: { code: 3, label: 'From one weekday to another' },
  },
  'code',
);
export type TimeConditionType = z.output<typeof timeConditionType>;

const dayWindow = z.object({ day: weekday, startTime: timeOfDay, endTime: timeOfDay });
export type DayWindow = z.output<typeof dayWindow>;

export function hoursInWords({ startTime, endTime }: DayWindow): string {
  return startTime === null && endTime === null
    ? 'all day'
    : `${clockInWords(startTime ?? '00:00')}–${clockInWords(endTime ?? '24:00')}`;
}

const fields = {
  name,
  type: timeConditionType,
  days: z
    .array(inWords(dayWindow, (window) => `${window.day} ${hoursInWords(window)}`))
    .max(100)
    .default([]),
  startDateTime: labelled(zonedTimestamp.nullable().default(null), 'From'),
  endDateTime: labelled(zonedTimestamp.nullable().default(null), 'Until'),
  startDay: weekday.nullable().default(null),
  endDay: weekday.nullable().default(null),
  timeZone: added(timeZone),
  /** With any, the condition holds only on these dates. */
  yearlyDates: added(
    labelled(z.array(inWords(yearlyRange, yearlyRangeInWords)).max(100).default([]), 'Every year'),
  ),
};

const wrapped = { envelope: 'TimeCondition' };

export const timeConditions = resource('timeCondition', {
  item: itemOf('timeCondition', fields),
  draft: noted(z.object(fields), wrapped),
  changes: noted(changesTo(fields), wrapped),
  filters: { ...idFilter, name: textFilter, type: timeConditionType },
  createStatus: 200,
  emptyIs204: true,
});
export type TimeCondition = z.output<typeof timeConditions.item>;
export type Schedule = Omit<TimeCondition, 'id' | 'name'>;

/** What is wrong between a condition's fields, which an update can only be judged on once it is merged. */
export function scheduleProblem({
  type,
  days,
  startDateTime,
  endDateTime,
  startDay,
  endDay,
  yearlyDates,
}: Schedule): Problem | undefined {
  const at = (message: string, ...path: (string | number)[]): Problem => ({ path, message });
  const late = days.findIndex(({ startTime }) => startTime?.startsWith('24'));
  if (late >= 0)
    return at(
      'A window cannot start at 24:00. Start it at 00:00 on the next day.',
      'days',
      late,
      'startTime',
    );
  for (const [index, range] of yearlyDates.entries()) {
    const problem = yearlyRangeProblem(range);
    if (problem) return { ...problem, path: ['yearlyDates', index, ...problem.path] };
  }
  switch (type) {
    case 'DAILY': {
      const [first] = days;
      if (!first || new Set(days.map(({ day }) => day)).size < 7)
        return at('A daily condition lists all seven days.', 'days');
      const missing = (['startTime', 'endTime'] as const).find((end) => first[end] === null);
      if (missing) return at('Required for a daily condition.', 'days', 0, missing);
      const odd = days.findIndex((window) => hoursInWords(window) !== hoursInWords(first));
      return odd < 0
        ? undefined
        : at('A daily condition has the same times on every day.', 'days', odd, 'startTime');
    }
    case 'WEEKLY':
      return days.length + yearlyDates.length > 0 ? undefined : at('Choose at least one day.', 'days');
    case 'PERIOD':
      if (startDateTime === null || endDateTime === null)
        return at('Required for a period.', startDateTime === null ? 'startDateTime' : 'endDateTime');
      return startDateTime < endDateTime ? undefined : at('Must be after the start.', 'endDateTime');
    case 'RANGE': {
      if (days.length !== 2)
        return at(
          'A range lists two days: its first with a start time, and its last with an end time.',
          'days',
        );
      const stray = Object.entries({ startDay, endDay }).find(
        ([, day]) => day !== null && !days.some((window) => window.day === day),
      );
      return stray && at('Must be one of the two days listed.', stray[0]);
    }
  }
}

/** The first and the last day of a RANGE, in whichever order they were listed. */
export function rangeEnds({ days, startDay, endDay }: Schedule): readonly DayWindow[] {
  const [first, second] = days;
  if (!first || !second) return [];
  const isSwapped =
    first.day === second.day
      ? first.startTime === null && second.startTime !== null
      : startDay === second.day ||
        endDay === first.day ||
        (startDay === null && endDay === null && first.startTime === null && second.startTime !== null);
  return isSwapped ? [second, first] : [first, second];
}
