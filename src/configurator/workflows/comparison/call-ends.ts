import { getOrCreate, groupBy } from '../../../contract/collections.ts';
import type { PeerConnection } from '../../../contract/topology/peer-connection.ts';
import type { NotCompared } from '../../../engine/comparison/past-call.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import type { WrittenCall } from './written-call.ts';

export interface CallEnds {
  readonly nodeId: number;
  readonly incoming: PeerConnection | undefined;
  readonly outgoing: PeerConnection | undefined;
}

/** A file may spell a name with no-break spaces, or with accents as separate characters. */
function plainName(name: string): string {
  return name.normalize('NFKC').toLowerCase();
}

function indexBy<Item>(items: readonly Item[], keysOf: (item: Item) => string[]): Map<string, Item[]> {
  const index = new Map<string, Item[]>();
  for (const item of items)
    for (const key of new Set(keysOf(item).map(plainName)))
      if (key !== '') getOrCreate(index, key, (): Item[] => []).push(item);
  return index;
}

function theOnly<Item>(items: readonly Item[]): Item | undefined {
  return items.every((item) => item === items[0]) ? items[0] : undefined;
}

/** Finds the node and the trunks that a file names. What fits several is not known. */
export class CallEndFinder {
  readonly #nodes: ReadonlyMap<string, readonly { readonly id: number }[]>;
  readonly #trunks: ReadonlyMap<string, readonly PeerConnection[]>;
  readonly #usualNodeId: number | undefined;

  /** `nodeId` is for calls that do not show their node. */
  constructor({ nodes, routingInterfaces, peerConnections }: Configuration, nodeId: number | undefined) {
    const interfaces = groupBy(routingInterfaces, (one) => one.nodeId);
    this.#nodes = indexBy(nodes, ({ id, name, address }) => [
      name,
      address,
      ...(interfaces.get(id) ?? []).map((one) => one.address),
    ]);
    this.#trunks = indexBy(peerConnections, ({ name, address, port }) => [
      name,
      address,
      `${address}:${port}`,
    ]);
    this.#usualNodeId = nodeId ?? theOnly(nodes)?.id;
  }

  find(call: WrittenCall): CallEnds | NotCompared {
    const entrances = this.#trunksCalled(call.incoming);
    const exits = this.#trunksCalled(call.outgoing);
    const unknownIncoming = { cause: 'UNKNOWN_INCOMING_TRUNK', name: call.incoming[0] } as const;
    const unknownOutgoing = { cause: 'UNKNOWN_OUTGOING_TRUNK', name: call.outgoing[0] } as const;
    if (call.incoming.length > 0 && entrances.length === 0) return unknownIncoming;
    if (call.outgoing.length > 0 && exits.length === 0) return unknownOutgoing;
    const nodeId = this.#nodeIdOf(call, call.incoming.length > 0 ? entrances : exits);
    if (nodeId === undefined) return { cause: 'UNKNOWN_NODE', name: call.node };
    const isHere = (trunk: PeerConnection): boolean => trunk.nodeId === nodeId;
    const incoming = theOnly(entrances.filter(isHere));
    const outgoing = theOnly(exits.some(isHere) ? exits.filter(isHere) : exits);
    if (call.incoming.length > 0 && !incoming) return unknownIncoming;
    return call.outgoing.length > 0 && !outgoing ? unknownOutgoing : { nodeId, incoming, outgoing };
  }

  #nodeIdOf({ node, incoming }: WrittenCall, trunks: readonly PeerConnection[]): number | undefined {
    if (node !== '') return theOnly(this.#nodes.get(plainName(node)) ?? [])?.id;
    const ofTrunks = theOnly(trunks.map(({ nodeId }) => nodeId));
    // A call may leave by another node's trunk, but never comes in by one.
    return incoming.length > 0 ? (ofTrunks ?? this.#usualNodeId) : (this.#usualNodeId ?? ofTrunks);
  }

  /** A caller's port is seldom the one that its trunk listens on, so an address is also tried without it. */
  #trunksCalled(names: readonly string[]): readonly PeerConnection[] {
    for (const name of [...names, ...names.map((one) => one.replace(/:\d+$/, ''))]) {
      const found = this.#trunks.get(plainName(name));
      if (found) return found;
    }
    return [];
  }
}
