import { connections, removeConnections } from '../../../../contract/topology/connection.ts';
import { lockNodes, nodes, removeNodes } from '../../../../contract/topology/node.ts';
import {
  lockPeerConnections,
  peerConnections,
  removePeerConnections,
  type PeerLock,
} from '../../../../contract/topology/peer-connection.ts';
import { removeVoipPeers, voipPeers } from '../../../../contract/topology/voip-peer.ts';
import type { BulkStep } from '../../../api/bulk.ts';
import { referencesTo, type MapElement } from '../model/map-element.ts';

export function lockSteps(mapElements: readonly MapElement[], lock: PeerLock): BulkStep[] {
  return [
    { items: referencesTo(mapElements, 'node'), ...lockNodes, body: { lock } },
    { items: referencesTo(mapElements, 'peerConnection'), ...lockPeerConnections, body: { lock } },
    { items: referencesTo(mapElements, 'connection'), one: connections.update, body: { adminState: lock } },
  ];
}

/** Links before their ends, and nodes before the peers that their peer connections would keep in use. */
export function deleteSteps(mapElements: readonly MapElement[]): BulkStep[] {
  return [
    { items: referencesTo(mapElements, 'connection'), one: connections.remove, many: removeConnections },
    {
      items: referencesTo(mapElements, 'peerConnection'),
      one: peerConnections.remove,
      many: removePeerConnections,
    },
    { items: referencesTo(mapElements, 'node'), one: nodes.remove, many: removeNodes },
    { items: referencesTo(mapElements, 'voipPeer'), one: voipPeers.remove, many: removeVoipPeers },
  ];
}
