import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { id, idList, name } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { labelled, noted } from '../wire/notes.ts';

export const resourceGroupType = enumeration({
  NODE: { code: 0, label: 'Nodes' },
  PEER_CONNECTION: { code: 1, label: 'Peer connections' },
  VOIP_PEER: { code: 2, label: 'VoIP peers' },
});
export type ResourceGroupType = z.output<typeof resourceGroupType>;

export const elementKinds = {
  NODE: 'node',
  PEER_CONNECTION: 'peerConnection',
  VOIP_PEER: 'voipPeer',
} as const;

const element = noted(id, {
  refersTo: (value, group) => ({ kind: elementKinds[group.type as ResourceGroupType], id: Number(value) }),
});

const fields = { name, elements: labelled(idList(element), 'Members') };

const type = resourceGroupType.default('NODE');

/** The guide's topology groups: a named set of nodes, peer connections or VoIP peers for rules to use. */
export const resourceGroups = resource('resourceGroup', {
  item: itemOf('resourceGroup', { ...fields, type }),
  draft: z.object({ ...fields, type }),
  changes: changesTo(fields),
  filters: { ...idFilter, name: textFilter, type: resourceGroupType },
  createStatus: 200,
});
export type ResourceGroup = z.output<typeof resourceGroups.item>;
