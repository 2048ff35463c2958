import type { Network } from '../network.ts';
import type { ElementKey } from './capacities.ts';

/** What is going on in the network now. The engine only reads it: a router or the configurator does the counting. */
export interface Counts {
  /** The calls that are being set up, and those that are up. */
  callsOn(key: ElementKey): number;
  /** The new calls of the last second that count against this limit. */
  callsPerSecondOn(key: ElementKey, limit: number): number;
}

/** Limits and quotas hold only on a network that has counts. A replay and rule check have none. */
export function withCounts(network: Network, counts: Counts | undefined): Network {
  return network.counts === counts ? network : { ...network, counts };
}
