import { keyOf } from '../kinds.ts';
import { counted } from '../wording.ts';
import type { ActiveAlarm } from './alarm.ts';

/** What can be down. */
export interface Element {
  readonly kind: 'node' | 'peerConnection';
  readonly id: number;
}

export const OUTAGE_PREFIX = 'unreachable:';

export function outageIdentifier(element: Element): string {
  return OUTAGE_PREFIX + keyOf(element);
}

/** The element that this alarm says is down. A node that is polled by REST has a critical fault for that. */
export function elementDownIn({
  identifier,
  severity,
}: Pick<ActiveAlarm, 'identifier' | 'severity'>): Element | undefined {
  const [, way, kind, id] = /^(unreachable|fault):(node|peerConnection)-(\d+)$/.exec(identifier) ?? [];
  if (kind === undefined || (way === 'fault' && (kind !== 'node' || severity !== 'CRITICAL')))
    return undefined;
  return { kind: kind === 'node' ? kind : 'peerConnection', id: Number(id) };
}

export function impactInWords(trunks: number, lostCalls: number): string {
  return [
    trunks > 0 && counted(trunks, 'trunk'),
    lostCalls > 0 && `${counted(lostCalls, 'recent call')} with no route`,
  ]
    .filter(Boolean)
    .join(', ');
}
