import { getOrCreate } from '../../contract/collections.ts';
import type { Schedule } from '../../contract/routing/time-condition.ts';
import { DAY_MS, WEEK_MS, weekOf, type Interval } from './week.ts';
import { timeOfYear, yearOf } from './year.ts';
import { offsetAt } from './zone.ts';

/** 1 January 1970 was a Thursday. */
const FIRST_MONDAY = 4 * DAY_MS;

function onClock(timeZone: string, now: Date): number {
  return now.getTime() + offsetAt(timeZone, now.getTime());
}

/** What the zone's clock shows, as milliseconds from Monday 00:00. */
export function timeOfWeek(timeZone: string, now: Date): number {
  const sinceMonday = onClock(timeZone, now) - FIRST_MONDAY;
  return ((sinceMonday % WEEK_MS) + WEEK_MS) % WEEK_MS;
}

interface CompiledSchedule {
  readonly dates: Interval;
  readonly year: readonly Interval[];
  readonly week: readonly Interval[];
}

const compiled = new WeakMap<Schedule, CompiledSchedule>();

function within({ start, end }: Interval, time: number): boolean {
  return time >= start && time < end;
}

export function isInForce(schedule: Schedule, now: Date): boolean {
  const { dates, year, week } = getOrCreate(compiled, schedule, () => ({
    year: yearOf(schedule),
    week: weekOf(schedule),
    dates:
      schedule.type === 'PERIOD'
        ? { start: Date.parse(schedule.startDateTime ?? ''), end: Date.parse(schedule.endDateTime ?? '') }
        : { start: -Infinity, end: Infinity },
  }));
  if (!within(dates, now.getTime())) return false;
  const time = timeOfWeek(schedule.timeZone, now);
  if (!week.some((interval) => within(interval, time))) return false;
  const date = timeOfYear(onClock(schedule.timeZone, now));
  return year.some((interval) => within(interval, date));
}
