import { groupBy } from '../../../../contract/collections.ts';
import { labelOf } from '../../../../contract/enumeration.ts';
import {
  hoursInWords,
  rangeEnds,
  weekday,
  type DayWindow,
  type Schedule,
} from '../../../../contract/routing/time-condition.ts';
import { clockInWords } from '../../../../contract/routing/time-of-day.ts';
import { yearlyRangeInWords } from '../../../../contract/routing/yearly-dates.ts';
import { inLocalTime } from '../../../ui/display/time.tsx';

export function shortDay(day: DayWindow['day']): string {
  return labelOf(weekday, day).slice(0, 3);
}

/** "Mon–Fri" for three or more in a row, and else "Mon, Wed". */
function daysInWords(windows: readonly DayWindow[]): string {
  const days = weekday.options.filter((day) => windows.some((window) => window.day === day));
  const names = days.map(shortDay);
  if (days.length === 7) return 'Every day';
  const isRun = days.length > 2 && weekday.options.join().includes(days.join());
  return isRun ? `${names[0] ?? ''}–${names.at(-1) ?? ''}` : names.join(', ');
}

export function scheduleInWords(schedule: Schedule): string {
  const dates = schedule.yearlyDates.map(yearlyRangeInWords).join(', ');
  return [dates && `Every year: ${dates}`, weekInWords(schedule)].filter((part) => part !== '').join('; ');
}

function weekInWords(schedule: Schedule): string {
  const { type, days, startDateTime, endDateTime } = schedule;
  if (type === 'RANGE') {
    return rangeEnds(schedule)
      .map(
        ({ day, startTime, endTime }, index) =>
          `${shortDay(day)} ${clockInWords(index === 0 ? (startTime ?? '00:00') : (endTime ?? '24:00'))}`,
      )
      .join(' to ');
  }
  const weekly = [...groupBy(days, hoursInWords)].map(
    ([hours, windows]) => `${daysInWords(windows)} ${hours}`,
  );
  const dates =
    type === 'PERIOD'
      ? [[startDateTime, endDateTime].map((time) => inLocalTime(time ?? 0)).join(' to ')]
      : [];
  return [...dates, ...weekly].join('; ');
}
