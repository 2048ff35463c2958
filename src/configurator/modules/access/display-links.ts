import { displayLinks } from '../../../contract/security/display-link.ts';
import { insertRow, rowsById, updateRow } from '../../platform/database/rows.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { resourceHandlers } from '../../platform/resources/handlers.ts';
import { createItem, tableStore, type StoreOf } from '../../platform/resources/store.ts';
import { hashOfToken, newToken } from './sessions.ts';

const store: StoreOf<typeof displayLinks> = {
  ...tableStore(displayLinks),
  read: async (db, ids) => (await rowsById(db, 'displayLink', ids)).map(({ keyHash, ...link }) => link),
  insert: ({ db, now }, { name }) =>
    insertRow(db, 'displayLink', { name, createdAt: now.toISOString(), keyHash: '' }),
};

export const displayLinkHandlers: Handler[] = Object.values({
  ...resourceHandlers(store),
  // The key is made here and not in the store, so that it is in no state that the journal or the feed could carry.
  create: handle(displayLinks.create, ({ change, body }) =>
    change(async (current) => {
      const link = await createItem(current, store, body);
      const key = newToken();
      await updateRow(current.db, 'displayLink', link.id, { keyHash: hashOfToken(key) });
      return { ...link, key };
    }),
  ),
});
