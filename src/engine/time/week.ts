/** A time condition as intervals of the week, in milliseconds from Monday 00:00 on its own zone's clock. */
import { rangeEnds, weekday, type Schedule, type Weekday } from '../../contract/routing/time-condition.ts';

export const DAY_MS = 86_400_000;
export const WEEK_MS = 7 * DAY_MS;

/** The start is inside it, and the end outside. */
export interface Interval {
  readonly start: number;
  readonly end: number;
}

export function sinceMidnight(time: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = time.split(':').map(Number);
  return Math.round(((hours * 60 + minutes) * 60 + seconds) * 1000);
}

function instantOf(day: Weekday, time: string): number {
  return weekday.options.indexOf(day) * DAY_MS + sinceMidnight(time);
}

/** An end that is not after its start is in the next day or week. What runs past Sunday goes on from Monday. */
function intervalsBetween(start: number, end: number, cycle: number): Interval[] {
  const last = end > start ? end : end + cycle;
  return last <= WEEK_MS
    ? [{ start, end: last }]
    : [
        { start, end: WEEK_MS },
        { start: 0, end: last - WEEK_MS },
      ];
}

export function weekOf(schedule: Schedule): Interval[] {
  const { type, days } = schedule;
  if (type === 'RANGE') {
    const [first, last] = rangeEnds(schedule);
    return first && last
      ? intervalsBetween(
          instantOf(first.day, first.startTime ?? '0'),
          instantOf(last.day, last.endTime ?? '24'),
          WEEK_MS,
        )
      : [];
  }
  const hasDates = type === 'PERIOD' || schedule.yearlyDates.length > 0;
  if (hasDates && days.length === 0) return [{ start: 0, end: WEEK_MS }];
  return days.flatMap(({ day, startTime, endTime }) =>
    intervalsBetween(instantOf(day, startTime ?? '0'), instantOf(day, endTime ?? '24'), DAY_MS),
  );
}
