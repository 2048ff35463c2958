/** What dropping something on the map creates or changes. */
import { useState } from 'react';
import { labelOf } from '../../../../contract/enumeration.ts';
import { connections } from '../../../../contract/topology/connection.ts';
import { nodes, type ProductType } from '../../../../contract/topology/node.ts';
import { peerConnections } from '../../../../contract/topology/peer-connection.ts';
import { peerType, voipPeers, type PeerType } from '../../../../contract/topology/voip-peer.ts';
import { quoted, unusedName } from '../../../../contract/wording.ts';
import { useWrite } from '../../../api/mutations.ts';
import type { Point } from '../../../canvas/graph/model.ts';
import { toast, toastError } from '../../../ui/feedback/toasts.tsx';
import { peerConnectionNameFor } from '../model/link-names.ts';
import type { MapModel } from '../model/use-map-model.ts';

export type Stencil =
  | { readonly kind: 'node'; readonly type: ProductType; readonly label: string }
  | { readonly kind: 'voipPeer'; readonly type: PeerType; readonly label: string };

export const stencils: readonly Stencil[] = [
  { kind: 'node', type: 'SBC', label: 'SBC' },
  { kind: 'node', type: 'GW', label: 'Gateway' },
  { kind: 'node', type: 'THIRD_PARTY', label: 'Third-party' },
  ...(['SIP_TRUNK', 'PSTN', 'IP_PBX', 'PBX', 'IP_PHONES'] as const).map((type) => ({
    kind: 'voipPeer' as const,
    type,
    label: labelOf(peerType, type),
  })),
];

/** What was dropped from the palette. It is created once it has a name. */
export interface NewElement {
  readonly stencil: Stencil;
  readonly at: Point;
  readonly suggestion: string;
  readonly create: (name: string) => Promise<unknown>;
  readonly close: () => void;
}

export interface Building {
  readonly newElement: NewElement | undefined;
  readonly add: (stencil: Stencil, at: Point) => void;
  readonly connect: (from: string, to: string) => void;
  readonly rewire: (link: string, to: string) => void;
}

export function useBuilding({ topology, mapElements }: MapModel): Building {
  const createNode = useWrite(nodes.create);
  const createPeer = useWrite(voipPeers.create);
  const createConnection = useWrite(connections.create);
  const createTrunk = useWrite(peerConnections.create);
  const updateTrunk = useWrite(peerConnections.update);

  const [newElement, setNewElement] = useState<NewElement>();

  function add(stencil: Stencil, at: Point): void {
    const { kind, type, label } = stencil;
    const { x, y } = at;
    const added: NewElement = {
      stencil,
      at,
      suggestion: unusedName(label, kind === 'node' ? topology.nodes : topology.voipPeers, 1),
      create: (name) =>
        kind === 'node'
          ? createNode.mutateAsync({ body: { name, productType: type, x, y } })
          : createPeer.mutateAsync({ body: { name, deviceType: type, x, y } }),
      close: () => setNewElement((current) => (current === added ? undefined : current)),
    };
    setNewElement(added);
  }

  async function connect(fromKey: string, toKey: string): Promise<void> {
    const from = mapElements.get(fromKey);
    const to = mapElements.get(toKey);
    if (!from || !to) throw new Error('Expand the cluster, and connect to one of its members.');
    if (to.kind === 'node') {
      await createConnection.mutateAsync({
        body: { directions: [{ sourceNodeId: from.id, destinationNodeId: to.id }] },
      });
      return;
    }
    const name = unusedName(
      peerConnectionNameFor(to.name, from.name),
      topology.peerConnections.filter(({ nodeId }) => nodeId === from.id),
    );
    await createTrunk.mutateAsync({ body: { name, nodeId: from.id, voipPeerId: to.id } });
  }

  async function rewire(linkKey: string, toKey: string): Promise<void> {
    const trunk = mapElements.get(linkKey);
    const peer = mapElements.get(toKey);
    if (trunk?.kind !== 'peerConnection' || peer?.kind !== 'voipPeer')
      throw new Error('A peer connection ends at a VoIP peer. Drop it on one.');
    if (trunk.voipPeerId === peer.id) return;
    await updateTrunk.mutateAsync({ params: { id: trunk.id }, body: { voipPeerId: peer.id } });
    toast(`${quoted(trunk.name)} now ends at ${quoted(peer.name)}.`);
  }

  return {
    newElement,
    add,
    connect: (from, to) => void connect(from, to).catch(toastError),
    rewire: (link, to) => void rewire(link, to).catch(toastError),
  };
}
