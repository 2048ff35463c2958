import { clipped } from '../../../contract/wording.ts';

const START_HOUR = 23;
const HOURS = 4;
const LONGEST_SUBJECT = 90;

/** From 23:00 on the viewer's clock, or from midnight once 23:00 has passed. */
export function tonight(now: Date): { readonly from: string; readonly until: string } {
  const hour = Math.max(START_HOUR, now.getHours() + 1);
  const at = (hours: number): string => new Date(new Date(now).setHours(hours, 0, 0, 0)).toISOString();
  return { from: at(hour), until: at(hour + HOURS) };
}

const day = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric' });

/** Such as "London, Dec 24", with a number after it if that is taken. */
export function suggestedName(subject: string, now: Date, taken: readonly string[]): string {
  const wish = `${clipped(subject, LONGEST_SUBJECT)}, ${day.format(now)}`;
  for (let number = 1; ; number++) {
    const name = number === 1 ? wish : `${wish} (${number})`;
    if (!taken.includes(name)) return name;
  }
}
