/** The names that links get from their ends, and how they follow when an end is renamed. */
import { byId, getOrCreate, type Named } from '../../../../contract/collections.ts';
import type { NamedReference } from '../../../../contract/kinds.ts';
import { connectionNameFor, endsOf } from '../../../../contract/topology/connection.ts';
import { unusedName } from '../../../../contract/wording.ts';
import type { Topology } from '../../../canvas/graph/build.ts';

export function peerConnectionNameFor(peerName: string, nodeName: string): string {
  return `${peerName} (${nodeName})`;
}

/** With or without the number that made it unique. */
function isMadeFrom(name: string, wish: string): boolean {
  const stem = unusedName(wish, []);
  return name.startsWith(stem) && /^( \d{1,3})?$/.test(name.slice(stem.length));
}

/** `renamed` has its new name. Gives the links that were named after it, with theirs. */
export function linksRenamedWith(topology: Topology, renamed: NamedReference): NamedReference[] {
  const items = { node: byId(topology.nodes), voipPeer: byId(topology.voipPeers) };
  const before = (kind: keyof typeof items, id: number): string => items[kind].get(id)?.name ?? '';
  const after: typeof before = (kind, id) =>
    kind === renamed.kind && id === renamed.id ? renamed.name : before(kind, id);
  const found: NamedReference[] = [];
  /** By what a name must be unique among. */
  const given = new Map<string, Named[]>();

  function follow(
    link: NamedReference,
    wishOf: (nameOf: typeof before) => string,
    scope: string,
    others: () => readonly Named[],
  ): void {
    if (wishOf(before) === wishOf(after) || !isMadeFrom(link.name, wishOf(before))) return;
    const taken = getOrCreate(given, scope, () => [...others()]);
    const next = { ...link, name: unusedName(wishOf(after), taken) };
    taken.push(next);
    found.push(next);
  }

  for (const connection of topology.connections) {
    const { sourceNodeId, destinationNodeId } = endsOf(connection);
    const link = { kind: 'connection', id: connection.id, name: connection.name } as const;
    const wishOf = (nameOf: typeof before): string =>
      connectionNameFor([nameOf('node', sourceNodeId), nameOf('node', destinationNodeId)]);
    follow(link, wishOf, 'connections', () => topology.connections);
  }
  for (const { id, name, nodeId, voipPeerId } of topology.peerConnections) {
    if (voipPeerId === null) continue;
    follow(
      { kind: 'peerConnection', id, name },
      (nameOf) => peerConnectionNameFor(nameOf('voipPeer', voipPeerId), nameOf('node', nodeId)),
      `node ${nodeId}`,
      () => topology.peerConnections.filter((other) => other.nodeId === nodeId),
    );
  }
  return found;
}
