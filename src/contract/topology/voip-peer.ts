import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { name } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { changesTo, idFilter, itemOf, removeMany, resource } from '../resource.ts';
import { added, labelled } from '../wire/notes.ts';
import { capacityFields } from './capacity.ts';
import { position, saveLocations } from './location.ts';

export const peerType = enumeration({
  SIP_TRUNK: 2,
  PSTN: { code: 1, label: 'PSTN' },
  IP_PBX: { code: 4, label: 'IP PBX' },
  PBX: { code: 3, label: 'PBX' },
  IP_PHONES: { code: 5, label: 'IP phones' },
  NA: { code: 0, label: 'Other', spellings: ['N/A'] },
});
export type PeerType = z.output<typeof peerType>;

const fields = {
  name,
  deviceType: labelled(peerType.default('NA'), 'Type'),
  ...capacityFields,
  x: added(position.x),
  y: added(position.y),
};

export const voipPeers = resource('voipPeer', {
  item: itemOf('voipPeer', fields),
  draft: z.object(fields),
  changes: changesTo(fields),
  filters: { ...idFilter, name: textFilter, deviceType: peerType },
});
export type VoipPeer = z.output<typeof voipPeers.item>;

export const removeVoipPeers = removeMany('voipPeer');
export const moveVoipPeers = saveLocations('voipPeer');
