import { getOrCreate } from '../../contract/collections.ts';
import { hasOffset } from '../../contract/fields.ts';
import { DAY_MS } from './week.ts';

const MINUTE_MS = 60_000;

/** Asking for a zone's offset is slow, and no zone changes it within a minute, so the last answer is kept. */
const zones = new Map<string, { readonly format: Intl.DateTimeFormat; minute: number; offset: number }>();

export function offsetAt(timeZone: string, time: number): number {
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

/**
 * A time without an offset is read on the zone's clock. In the hour that comes twice it is the first; in the hour
 * that summer time skips it is as far past the change as it was past the hour.
 */
export function instantIn(timeZone: string, time: string): string {
  return hasOffset(time) ? time : new Date(instantOnClock(timeZone, Date.parse(`${time}Z`))).toISOString();
}

/** The same in milliseconds. `onClock` is the clock's reading, as if it were UTC. */
export function instantOnClock(timeZone: string, onClock: number): number {
  const before = offsetAt(timeZone, onClock - DAY_MS);
  const after = offsetAt(timeZone, onClock + DAY_MS);
  const offset = [before, after].find((one) => offsetAt(timeZone, onClock - one) === one) ?? before;
  return onClock - offset;
}
