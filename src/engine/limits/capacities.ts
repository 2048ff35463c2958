import { hasCapacity, type Capacity, type CapacityKind } from '../../contract/topology/capacity.ts';
import type { Configuration } from '../configuration.ts';

/** An element as one number. Call data and the routers' link hold it, so the order of the kinds never changes. */
export type ElementKey = number;

const kindCodes: Record<CapacityKind, number> = { peerConnection: 0, voipPeer: 1, node: 2 };

export function elementKey(kind: CapacityKind, id: number): ElementKey {
  return 4 * id + kindCodes[kind];
}

export interface LimitedElement extends Capacity {
  readonly kind: CapacityKind;
  readonly id: number;
  readonly name: string;
}

export type Capacities = ReadonlyMap<ElementKey, LimitedElement>;

/** Only the elements that have a limit. */
export function capacitiesIn({ peerConnections, voipPeers, nodes }: Configuration): Capacities {
  const lists = [
    ['peerConnection', peerConnections],
    ['voipPeer', voipPeers],
    ['node', nodes],
  ] as const;
  const capacities = new Map<ElementKey, LimitedElement>();
  for (const [kind, items] of lists)
    for (const { id, name, maxCalls, maxCallsPerSecond } of items) {
      const element = { kind, id, name, maxCalls, maxCallsPerSecond };
      if (hasCapacity(element)) capacities.set(elementKey(kind, id), element);
    }
  return capacities;
}
