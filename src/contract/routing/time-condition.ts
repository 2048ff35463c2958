import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { line, name, zonedTimestamp } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import type { Problem } from '../problem.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { added, inWords, labelled, noted } from '../wire/notes.ts';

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

const CLOCK = /^(?:([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,3}))?)?|(24):00(?::00(?:\.0{1,3})?)?)$/;

/** Kept as the guide writes it, 09:30:00.000. Null is the start of the day for a start, and its end for an end. */
const timeOfDay = z
  .string()
  .regex(CLOCK, { error: 'Must be a time of day such as 09:30.', abort: true })
  .overwrite((text) => {
    const [, hours, minutes = '00', seconds = '00', fraction = '', midnight = ''] = CLOCK.exec(text) ?? [];
    return `${(hours ?? midnight).padStart(2, '0')}:${minutes}:${seconds}.${fraction.padEnd(3, '0')}`;
  })
  .nullable()
  .default(null);

const dayWindow = z.object({ day: weekday, startTime: timeOfDay, endTime: timeOfDay });
export type DayWindow = z.output<typeof dayWindow>;

/** 09:30, with seconds only where there are any. */
export function clockInWords(time: string): string {
  return time.replace(/(:00)?\.000$/, '');
}

export function hoursInWords({ startTime, endTime }: DayWindow): string {
  return startTime === null && endTime === null
    ? 'all day'
    : `${clockInWords(startTime ?? '00:00')}–${clockInWords(endTime ?? '24:00')}`;
}

function isZone(timeZone: string): boolean {
  try {
    return Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone !== '';
  } catch {
    return false;
  }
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
  timeZone: added(line(64).refine(isZone, 'Must be an IANA time zone such as Europe/London.').default('UTC')),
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
      return days.length > 0 ? undefined : at('Choose at least one day.', 'days');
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
