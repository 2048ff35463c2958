import { z } from 'zod';

const CLOCK = /^(?:([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,3}))?)?|(24):00(?::00(?:\.0{1,3})?)?)$/;

/** Kept as the guide writes it, 09:30:00.000. Null is the start of the day for a start, and its end for an end. */
export const timeOfDay = z
  .string()
  .regex(CLOCK, { error: 'Must be a time of day such as 09:30.', abort: true })
  .overwrite((text) => {
    const [, hours, minutes = '00', seconds = '00', fraction = '', midnight = ''] = CLOCK.exec(text) ?? [];
    return `${(hours ?? midnight).padStart(2, '0')}:${minutes}:${seconds}.${fraction.padEnd(3, '0')}`;
  })
  .nullable()
  .default(null);

/** 09:30, with seconds only where there are any. */
export function clockInWords(time: string): string {
  return time.replace(/(:00)?\.000$/, '');
}
