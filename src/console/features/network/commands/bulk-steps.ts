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
import { referencesTo, type Thing } from './thing.ts';

export function lockSteps(things: readonly Thing[], lock: PeerLock): BulkStep[] {
  return [
    { items: referencesTo(things, 'node'), ...lockNodes, body: { lock } },
    { items: referencesTo(things, 'peerConnection'), ...lockPeerConnections, body: { lock } },
    { items: referencesTo(things, 'connection'), one: connections.update, body: { adminState: lock } },
  ];
}

/** Links before their ends, and nodes before the peers that their peer connections would keep in use. */
export function deleteSteps(things: readonly Thing[]): BulkStep[] {
  return [
    { items: referencesTo(things, 'connection'), one: connections.remove, many: removeConnections },
    {
      items: referencesTo(things, 'peerConnection'),
      one: peerConnections.remove,
      many: removePeerConnections,
    },
    { items: referencesTo(things, 'node'), one: nodes.remove, many: removeNodes },
    { items: referencesTo(things, 'voipPeer'), one: voipPeers.remove, many: removeVoipPeers },
  ];
}
