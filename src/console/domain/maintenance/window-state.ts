import { CalendarClock, CircleCheck, Wrench } from 'lucide-react';
import type { Reference } from '../../../contract/kinds.ts';
import type { MaintenanceWindow, WindowElementKind } from '../../../contract/topology/maintenance-window.ts';
import { occurrenceAt, type Occurrence } from '../../../engine/time/maintenance.ts';
import type { StatusStyle } from '../../ui/display/status-icon.tsx';

export const windowStyles = {
  underWay: { icon: Wrench, colour: 'minor', word: 'Under way' },
  upcoming: { icon: CalendarClock, colour: 'accent', word: 'Upcoming' },
  over: { icon: CircleCheck, colour: 'muted', word: 'Over' },
} as const satisfies Record<string, StatusStyle>;

export interface TimedWindow extends MaintenanceWindow {
  readonly state: keyof typeof windowStyles;
  /** The present or the next one; of a window that is over, its only one. */
  readonly occurrence: Occurrence;
}

export function timed(window: MaintenanceWindow, now: number): TimedWindow {
  const occurrence = occurrenceAt(window, now);
  if (occurrence) return { ...window, occurrence, state: occurrence.from <= now ? 'underWay' : 'upcoming' };
  return {
    ...window,
    state: 'over',
    occurrence: { from: Date.parse(window.from), until: Date.parse(window.until) },
  };
}

/** Under way, then the soonest, and of those that are over the latest first. */
export function inOrderOfTime(windows: readonly MaintenanceWindow[], now: number): TimedWindow[] {
  const rank = ({ state }: TimedWindow): number => Number(state === 'over');
  return windows
    .map((window) => timed(window, now))
    .sort((a, b) => rank(a) - rank(b) || (a.occurrence.from - b.occurrence.from) * (rank(a) ? -1 : 1));
}

export interface WindowElement extends Reference {
  readonly kind: WindowElementKind;
}

export function elementsIn({ nodeIds, peerConnectionIds }: MaintenanceWindow): WindowElement[] {
  return [
    ...nodeIds.map((id) => ({ kind: 'node' as const, id })),
    ...peerConnectionIds.map((id) => ({ kind: 'peerConnection' as const, id })),
  ];
}

const dayAndTime = new Intl.DateTimeFormat(undefined, {
  weekday: 'short',
  month: 'short',
  day: 'numeric',
  hour: 'numeric',
  minute: '2-digit',
});

export function windowTimeInWords(time: number): string {
  return dayAndTime.format(time);
}

export function occurrenceInWords({ from, until }: Occurrence): string {
  return dayAndTime.formatRange(from, until);
}
