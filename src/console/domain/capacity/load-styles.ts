/** How an element's calls against its limits are put into words, wherever they are shown. */
import { CircleCheck, Gauge, OctagonAlert, TriangleAlert } from 'lucide-react';
import { isNearlyFull, type ElementLoad } from '../../../contract/limits/load.ts';
import type { StatusStyle } from '../../ui/display/status-icon.tsx';
import { wholeNumber } from '../figures/figure-facts.ts';

export type CallsLoad = Pick<ElementLoad, 'calls' | 'maxCalls'>;

const FULL: StatusStyle = { icon: OctagonAlert, colour: 'critical', word: 'Full' };
const AT_RATE: StatusStyle = { icon: Gauge, colour: 'critical', word: 'At its rate' };
const NEARLY_FULL: StatusStyle = { icon: TriangleAlert, colour: 'minor', word: 'Nearly full' };
export const HAS_ROOM: StatusStyle = { icon: CircleCheck, colour: 'good', word: 'Has room' };

export function callsStyle(load: CallsLoad): StatusStyle {
  if (load.maxCalls !== null && load.calls >= load.maxCalls) return FULL;
  return isNearlyFull(load) ? NEARLY_FULL : HAS_ROOM;
}

export function loadStyle(load: ElementLoad): StatusStyle {
  const style = callsStyle(load);
  const isAtRate = load.maxCallsPerSecond !== null && load.callsPerSecond >= load.maxCallsPerSecond;
  return isAtRate && style !== FULL ? AT_RATE : style;
}

function againstLimit(count: number, limit: number | null): string {
  return limit === null
    ? `${wholeNumber(count)}, no limit`
    : `${wholeNumber(count)} of ${wholeNumber(limit)}`;
}

export function callsInWords({ calls, maxCalls }: CallsLoad): string {
  return againstLimit(calls, maxCalls);
}

export function rateInWords({ callsPerSecond, maxCallsPerSecond }: ElementLoad): string {
  return againstLimit(callsPerSecond, maxCallsPerSecond);
}
