import { archivedNodes } from '../../../contract/topology/archived-node.ts';
import { insertRow, rowsById, updateRow } from '../../platform/database/rows.ts';
import type { StoreOf } from '../../platform/resources/store.ts';

export const archivedNodeStore: StoreOf<typeof archivedNodes> = {
  ...archivedNodes,

  read: async (db, ids) =>
    (await rowsById(db, 'archivedNode', ids)).map(({ id, name, userName, region }) => ({
      id,
      name,
      userName,
      region,
    })),

  insert: ({ db, vault }, { password, ...fields }) =>
    insertRow(db, 'archivedNode', { ...fields, sealedPassword: password && vault.seal(password) }),

  save: ({ db, vault }, { id, password, ...fields }) =>
    updateRow(db, 'archivedNode', id, { ...fields, sealedPassword: password && vault.seal(password) }),
};
