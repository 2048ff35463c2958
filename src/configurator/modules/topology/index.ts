/** Nodes, VoIP peers, and the links between them. */
import type { Module } from '../../platform/module.ts';
import { archivedNodeStore } from './archived-nodes.ts';
import { connectionStore } from './connections.ts';
import { topologyHandlers } from './handlers.ts';
import { nodeStore } from './nodes.ts';
import { peerConnectionStore } from './peer-connections.ts';
import { qualitySettingsStore } from './quality.ts';
import { resourceGroupStore } from './resource-groups.ts';
import { routingInterfaceStore } from './routing-interfaces.ts';
import { voipPeerStore } from './voip-peers.ts';

export { clusterSubject, leaveClusters, restoreCluster, type StoredCluster } from './clusters.ts';
export { changingConnectionsOf, connectionStore } from './connections.ts';
export { detachHandler, locationHandler } from './handlers.ts';
export {
  keyOfMeasure,
  measurementsOf,
  saveMeasurements,
  type LinkKind,
  type Measure,
  type Measurement,
} from './measurements.ts';
export { nodeStore, observeNodeState } from './nodes.ts';
export { checkPeerConnectionsAreOn, peerConnectionStore } from './peer-connections.ts';
export { qualitySettingsStore } from './quality.ts';
export { resourceGroupStore } from './resource-groups.ts';
export { routingInterfaceStore } from './routing-interfaces.ts';
export { voipPeerStore } from './voip-peers.ts';

export const topologyStores = {
  node: nodeStore,
  routingInterface: routingInterfaceStore,
  voipPeer: voipPeerStore,
  peerConnection: peerConnectionStore,
  connection: connectionStore,
  resourceGroup: resourceGroupStore,
  archivedNode: archivedNodeStore,
  qualitySettings: qualitySettingsStore,
};

export function topologyModule(): Module {
  return { handlers: topologyHandlers };
}
