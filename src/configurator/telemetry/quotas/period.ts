import type { Quota } from '../../../contract/limits/quota.ts';
import { weekday } from '../../../contract/routing/time-condition.ts';
import { DAY_MS } from '../../../engine/time/week.ts';
import { instantOnClock, offsetAt } from '../../../engine/time/zone.ts';

type Calendar = Pick<Quota, 'period' | 'weekStartsOn' | 'monthStartsOn' | 'timeZone'>;

/** In milliseconds. The start is inside it, and the end outside. */
export interface Period {
  readonly from: number;
  readonly until: number;
}

/** `today` and the result are midnights on the zone's clock, as if it were UTC. */
function datesAround({ period, weekStartsOn, monthStartsOn }: Calendar, today: Date): Period {
  if (period === 'MONTH') {
    const [year, month] = [today.getUTCFullYear(), today.getUTCMonth()];
    const startIn = (later: number): number =>
      Math.min(Date.UTC(year, month + later, monthStartsOn), Date.UTC(year, month + later + 1, 0));
    const first = startIn(0) <= today.getTime() ? 0 : -1;
    return { from: startIn(first), until: startIn(first + 1) };
  }
  const days = period === 'WEEK' ? 7 : 1;
  // Weekdays are listed from Monday, and Date counts from Sunday.
  const daysGone = (today.getUTCDay() + 6 - weekday.options.indexOf(weekStartsOn)) % days;
  const from = today.getTime() - daysGone * DAY_MS;
  return { from, until: from + days * DAY_MS };
}

export function periodAt(calendar: Calendar, now: number): Period {
  const { timeZone } = calendar;
  const onClock = now + offsetAt(timeZone, now);
  const { from, until } = datesAround(calendar, new Date(onClock - (onClock % DAY_MS)));
  return { from: instantOnClock(timeZone, from), until: instantOnClock(timeZone, until) };
}
