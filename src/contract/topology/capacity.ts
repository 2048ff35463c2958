import { z } from 'zod';
import { added, labelled } from '../wire/notes.ts';

export const capacityKind = z.enum(['peerConnection', 'voipPeer', 'node']);
export type CapacityKind = z.output<typeof capacityKind>;

const limit = (): z.ZodDefault<z.ZodNullable<z.ZodInt>> =>
  z.int().min(0).max(1_000_000).nullable().default(null);

/** Null is no limit. */
export const capacityFields = {
  maxCalls: added(labelled(limit(), 'Most calls at once')),
  maxCallsPerSecond: added(labelled(limit(), 'Most new calls a second')),
};

export interface Capacity {
  readonly maxCalls: number | null;
  readonly maxCallsPerSecond: number | null;
}

export function hasCapacity({ maxCalls, maxCallsPerSecond }: Capacity): boolean {
  return maxCalls !== null || maxCallsPerSecond !== null;
}
