import { getOrCreate } from '../contract/collections.ts';

/** What yearly dates and whole weekdays mean, written the obvious way: by comparing the text on the zone's clock. */
export function holdsAt({ days, yearlyDates, timeZone }, now: Date): boolean {
  const clock = formatOf(timeZone).formatToParts(now);
  const { weekday, month, day, hour, minute } = Object.fromEntries(
    clock.map(({ type, value }) => [type, value]),
  );
  const shown = `${month}-${day} ${hour}:${minute}:00.000`;
  const isWithin = ({ startDate, startTime, endDate, endTime }) => {
    const hasBegun = shown >= `${startDate} ${startTime ?? '00'}`;
    const hasNotEnded = shown < `${endDate ?? startDate} ${endTime ?? '24'}`;
    return (endDate ?? startDate) < startDate ? hasBegun || hasNotEnded : hasBegun && hasNotEnded;
  };
  return (
    (days.length === 0 || days.some((window) => window.day === weekday.toUpperCase())) &&
    (yearlyDates.length === 0 || yearlyDates.some(isWithin))
  );
}

const formats = new Map<string, Intl.DateTimeFormat>();

function formatOf(timeZone: string): Intl.DateTimeFormat {
  const digits = { month: '2-digit', day: '2-digit', hour: '2-digit', minute: '2-digit' } as const;
  return getOrCreate(
    formats,
    timeZone,
    () => new Intl.DateTimeFormat('en', { timeZone, weekday: 'short', hourCycle: 'h23', ...digits }),
  );
}
