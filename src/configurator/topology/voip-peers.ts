import { voipPeers } from '../../contract/topology/voip-peer.ts';
import { tableStore, type StoreOf } from '../resources/store.ts';

export const voipPeerStore: StoreOf<typeof voipPeers> = {
  ...tableStore(voipPeers),

  afterDelete(change) {
    change.outdates('cluster');
  },
};
