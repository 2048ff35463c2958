/** A time condition's yearly dates as intervals of a leap year, on its own zone's clock. */
import type { Schedule } from '../../contract/routing/time-condition.ts';
import { LEAP_YEAR, startOfDate } from '../../contract/routing/yearly-dates.ts';
import { sinceMidnight, type Interval } from './week.ts';

/** The same date and time in the leap year. In other years, no clock comes to its 29 February. */
export function timeOfYear(onClock: number): number {
  return new Date(onClock).setUTCFullYear(LEAP_YEAR);
}

/** A range that passes New Year is two intervals. Without dates it is the whole year. */
export function yearOf({ yearlyDates }: Schedule): Interval[] {
  if (yearlyDates.length === 0) return [{ start: -Infinity, end: Infinity }];
  return yearlyDates.flatMap(({ startDate, startTime, endDate, endTime }) => {
    const start = startOfDate(startDate) + sinceMidnight(startTime ?? '0');
    const end = startOfDate(endDate ?? startDate) + sinceMidnight(endTime ?? '24');
    return (endDate ?? startDate) >= startDate
      ? [{ start, end }]
      : [
          { start, end: Infinity },
          { start: -Infinity, end },
        ];
  });
}
