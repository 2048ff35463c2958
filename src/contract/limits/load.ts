import { z } from 'zod';
import { id } from '../fields.ts';
import { operation } from '../operation.ts';
import { capacityFields, capacityKind } from '../topology/capacity.ts';

const elementLoad = z.object({
  kind: capacityKind,
  id,
  name: z.string(),
  /** Those that are being set up, and those that are up. */
  calls: z.int(),
  /** In the last second for which all routers have reported. */
  callsPerSecond: z.int(),
  ...capacityFields,
});
export type ElementLoad = z.output<typeof elementLoad>;

export const listLoads = operation({
  method: 'GET',
  path: '/ext/capacity',
  summary:
    'List the peer connections, VoIP peers and nodes that have a limit, with the calls that count against it',
  role: 'MONITOR',
  reply: z.array(elementLoad),
});

/** The share of `maxCalls` that is in use, in percent. It can pass 100. */
export function percentInUse({ calls, maxCalls }: Pick<ElementLoad, 'calls' | 'maxCalls'>): number | null {
  if (maxCalls === null) return null;
  return maxCalls === 0 ? 100 : Math.floor((100 * calls) / maxCalls);
}

export const NEARLY_FULL_PERCENT = 80;

export function isNearlyFull(load: Pick<ElementLoad, 'calls' | 'maxCalls'>): boolean {
  return (percentInUse(load) ?? 0) >= NEARLY_FULL_PERCENT;
}

/** Those that limit only their rate come last. */
export function fullestFirst(loads: readonly ElementLoad[]): ElementLoad[] {
  return loads.toSorted(
    (a, b) => (percentInUse(b) ?? -1) - (percentInUse(a) ?? -1) || a.name.localeCompare(b.name),
  );
}

export const getWallLoads = operation({
  method: 'GET',
  path: '/ext/wall/capacity',
  summary: 'List the peer connections, VoIP peers and nodes that are full or nearly full, the fullest first',
  role: 'MONITOR',
  alsoFor: ['DISPLAY'],
  reply: z.array(elementLoad.omit({ callsPerSecond: true, maxCallsPerSecond: true })),
});
