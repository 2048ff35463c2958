import { getOrCreate } from '../../contract/collections.ts';
import type { Schedule } from '../../contract/routing/time-condition.ts';
import { DAY_MS, WEEK_MS, weekOf, type Stretch } from './week.ts';

const MINUTE_MS = 60_000;

/** 1 January 1970 was a Thursday. */
const FIRST_MONDAY = 4 * DAY_MS;

/** Asking for a zone's offset is slow, and no zone changes it within a minute, so the last answer is kept. */
const zones = new Map<string, { readonly format: Intl.DateTimeFormat; minute: number; offset: number }>();

function offsetAt(timeZone: string, time: number): number {
  const zone = getOrCreate(zones, timeZone, () => ({
    format: new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }),
    minute: NaN,
    offset: 0,
  }));
  const minute = Math.floor(time / MINUTE_MS);
  if (minute !== zone.minute) {
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(zone.format.format(time)) ?? [];
    zone.offset = (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE_MS;
    zone.minute = minute;
  }
  return zone.offset;
}

/** What the zone's clock shows, as milliseconds from Monday 00:00. */
export function timeOfWeek(timeZone: string, now: Date): number {
  const sinceMonday = now.getTime() + offsetAt(timeZone, now.getTime()) - FIRST_MONDAY;
  return ((sinceMonday % WEEK_MS) + WEEK_MS) % WEEK_MS;
}

const compiled = new WeakMap<Schedule, { readonly dates: Stretch; readonly week: readonly Stretch[] }>();

function within({ start, end }: Stretch, time: number): boolean {
  return time >= start && time < end;
}

export function isInForce(schedule: Schedule, now: Date): boolean {
  const { dates, week } = getOrCreate(compiled, schedule, () => ({
    week: weekOf(schedule),
    dates:
      schedule.type === 'PERIOD'
        ? { start: Date.parse(schedule.startDateTime ?? ''), end: Date.parse(schedule.endDateTime ?? '') }
        : { start: -Infinity, end: Infinity },
  }));
  if (!within(dates, now.getTime())) return false;
  const time = timeOfWeek(schedule.timeZone, now);
  return week.some((stretch) => within(stretch, time));
}
