/** Dates that come round every year, such as 25 December, or 24 December 12:00 to 2 January. */
import { z } from 'zod';
import type { Problem } from '../problem.ts';
import { clockInWords, timeOfDay } from './time-of-day.ts';

/** Dates are placed in a leap year, so that 29 February is one of them. */
export const LEAP_YEAR = 2000;

/** The start of a date such as `12-25` in that year, in UTC. */
export function startOfDate(date: string): number {
  return Date.parse(`${LEAP_YEAR}-${date}T00:00Z`);
}

function isDate(text: string): boolean {
  const start = /^\d\d-\d\d$/.test(text) ? startOfDate(text) : NaN;
  return !Number.isNaN(start) && new Date(start).toISOString().slice(5, 10) === text;
}

const monthAndDay = z.string().refine(isDate, 'Must be a month and a day such as 12-25.');

export const yearlyRange = z.object({
  startDate: monthAndDay,
  startTime: timeOfDay,
  /** The last day. Null is the same day as the first. */
  endDate: monthAndDay.nullable().default(null),
  endTime: timeOfDay,
});
export type YearlyRange = z.output<typeof yearlyRange>;

/** Its path is inside the range. */
export function yearlyRangeProblem({
  startDate,
  startTime,
  endDate,
  endTime,
}: YearlyRange): Problem | undefined {
  if (startTime?.startsWith('24'))
    return { path: ['startTime'], message: 'It cannot start at 24:00. Start it on the next day.' };
  const isOneDay = (endDate ?? startDate) === startDate;
  return isOneDay && endTime !== null && endTime <= (startTime ?? '00:00:00.000')
    ? { path: ['endTime'], message: 'Must be after the start. To pass midnight, end it on the next day.' }
    : undefined;
}

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** "25 Dec". */
export function dateInWords(date: string): string {
  return `${Number(date.slice(3))} ${MONTHS[Number(date.slice(0, 2)) - 1] ?? ''}`;
}

export function yearlyRangeInWords({ startDate, startTime, endDate, endTime }: YearlyRange): string {
  const at = (date: string, time: string | null): string =>
    dateInWords(date) + (time === null ? '' : ` ${clockInWords(time)}`);
  if (endDate !== null && endDate !== startDate)
    return `${at(startDate, startTime)} to ${at(endDate, endTime)}`;
  return startTime === null && endTime === null
    ? dateInWords(startDate)
    : `${at(startDate, startTime ?? '00:00')}–${clockInWords(endTime ?? '24:00')}`;
}
