import { resourceGroups } from '../../../contract/topology/resource-group.ts';
import { readLinks, writeLinks } from '../../platform/database/links.ts';
import { insertRow, rowsById, updateRow } from '../../platform/database/rows.ts';
import type { StoreOf } from '../../platform/resources/store.ts';

const memberTables = {
  NODE: 'resourceGroupNode',
  PEER_CONNECTION: 'resourceGroupPeerConnection',
  VOIP_PEER: 'resourceGroupVoipPeer',
} as const;

export const resourceGroupStore: StoreOf<typeof resourceGroups> = {
  ...resourceGroups,

  async read(db, ids) {
    const members = await Promise.all(Object.values(memberTables).map((table) => readLinks(db, table, ids)));
    const rows = await rowsById(db, 'resourceGroup', ids);
    return rows.map((row) => ({ ...row, elements: members.flatMap((of) => of(row.id)) }));
  },

  async insert({ db }, { elements, ...fields }) {
    const id = await insertRow(db, 'resourceGroup', fields);
    await writeLinks(db, memberTables[fields.type], id, elements);
    return id;
  },

  async save({ db }, { id, name, type, elements }) {
    await updateRow(db, 'resourceGroup', id, { name });
    await writeLinks(db, memberTables[type], id, elements);
  },
};
