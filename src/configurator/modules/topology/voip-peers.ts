import { voipPeers } from '../../../contract/topology/voip-peer.ts';
import { tableStore, type StoreOf } from '../../platform/resources/store.ts';
import { leaveClusters } from './clusters.ts';

export const voipPeerStore: StoreOf<typeof voipPeers> = {
  ...tableStore(voipPeers),

  beforeDelete: (change, { id }) => leaveClusters(change, { kind: 'voipPeer', id }),
};
