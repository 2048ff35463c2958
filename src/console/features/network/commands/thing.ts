import type { NamedReference } from '../../../../contract/kinds.ts';
import type { Connection } from '../../../../contract/topology/connection.ts';
import type { Node } from '../../../../contract/topology/node.ts';
import type { PeerConnection } from '../../../../contract/topology/peer-connection.ts';
import type { VoipPeer } from '../../../../contract/topology/voip-peer.ts';

interface Items {
  node: Node;
  voipPeer: VoipPeer;
  connection: Connection;
  peerConnection: PeerConnection;
}

export type ThingKind = keyof Items;

/** Anything on the map that the API knows as an item, with its kind. */
export type Thing<Kind extends ThingKind = ThingKind> = {
  [One in Kind]: Items[One] & { readonly kind: One };
}[Kind];

export function thingsOf<Kind extends ThingKind>(kind: Kind, items: readonly Items[Kind][]): Thing<Kind>[] {
  return items.map((item) => ({ ...item, kind }));
}

export function referencesTo(things: readonly Thing[], wanted: ThingKind): NamedReference[] {
  return things.filter(({ kind }) => kind === wanted).map(({ kind, id, name }) => ({ kind, id, name }));
}
