/** When maintenance windows are under way. Times are in milliseconds since 1970. */
import type { Problem } from '../../contract/problem.ts';
import type { MaintenanceWindow, Repeat } from '../../contract/topology/maintenance-window.ts';
import { DAY_MS } from './week.ts';
import { instantOnClock, offsetAt } from './zone.ts';

export type WindowTimes = Pick<MaintenanceWindow, 'from' | 'until' | 'repeat' | 'timeZone' | 'endedAt'>;

/** It includes `from`, and not `until`. */
export interface Occurrence {
  readonly from: number;
  readonly until: number;
}

export interface WindowUnderWay extends Occurrence {
  readonly window: MaintenanceWindow;
}

const periods = {
  DAILY: { shortest: DAY_MS, words: 'a day' },
  WEEKLY: { shortest: 7 * DAY_MS, words: 'a week' },
  MONTHLY: { shortest: 28 * DAY_MS, words: '28 days' },
};

/** A month that lacks the day has its last day instead. */
function repeated(onClock: number, repeat: Exclude<Repeat, 'NEVER'>, count: number): number {
  if (repeat !== 'MONTHLY') return onClock + count * periods[repeat].shortest;
  const date = new Date(onClock);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + count + 1, 0);
  return date.setUTCDate(Math.min(day, date.getUTCDate()));
}

function monthOf(time: number): number {
  const date = new Date(time);
  return date.getUTCFullYear() * 12 + date.getUTCMonth();
}

/** The occurrence that is under way at `at`, or else the next. Undefined once the window is over. */
export function occurrenceAt(window: WindowTimes, at: number): Occurrence | undefined {
  const { repeat, timeZone } = window;
  const first = { from: Date.parse(window.from), until: Date.parse(window.until) };
  if (repeat === 'NEVER') return at < first.until ? first : undefined;

  const endedAt = Date.parse(window.endedAt ?? '');
  const start = first.from + offsetAt(timeZone, first.from);
  const lengthOnClock = first.until + offsetAt(timeZone, first.until) - start;
  const length = lengthOnClock > 0 ? lengthOnClock : first.until - first.from;
  function occurrence(count: number, every: Exclude<Repeat, 'NEVER'>): Occurrence {
    if (count === 0) return first;
    const onClock = repeated(start, every, count);
    const from = instantOnClock(timeZone, onClock);
    const until = instantOnClock(timeZone, onClock + length);
    // A start in the hour that summer time skips can move past the end.
    return { from, until: until > from ? until : from + length };
  }

  const passed =
    repeat === 'MONTHLY'
      ? monthOf(at) - monthOf(first.from)
      : Math.floor((at - first.from) / periods[repeat].shortest);
  // The count ignores the zone, and the occurrence before may not have ended.
  for (let count = Math.max(0, passed - 2); ; count++) {
    const { from, until } = occurrence(count, repeat);
    const end = from <= endedAt && endedAt < until ? endedAt : until;
    if (at < end && from < end) return { from, until: end };
  }
}

/** Locking or not, each with the start and the end of its present occurrence. */
export function windowsUnderWay(
  { maintenanceWindows }: { readonly maintenanceWindows: readonly MaintenanceWindow[] },
  at: number,
): WindowUnderWay[] {
  return maintenanceWindows.flatMap((window) => {
    const occurrence = occurrenceAt(window, at);
    return occurrence && occurrence.from <= at ? [{ window, ...occurrence }] : [];
  });
}

/** The first time after `at` when one of the windows starts or ends. Infinity if none will. */
export function nextStartOrEnd(windows: readonly WindowTimes[], at: number): number {
  return windows.reduce((soonest, window) => {
    const { from = Infinity, until = Infinity } = occurrenceAt(window, at) ?? {};
    return Math.min(soonest, from > at ? from : until);
  }, Infinity);
}

export function timesProblem({ from, until, repeat }: WindowTimes): Problem | undefined {
  const length = Date.parse(until) - Date.parse(from);
  if (length <= 0) return { path: ['until'], message: 'Must be after the start.' };
  if (repeat === 'NEVER' || length < periods[repeat].shortest) return undefined;
  return {
    path: ['until'],
    message: `A window that repeats ${repeat.toLowerCase()} must be shorter than ${periods[repeat].words}.`,
  };
}
