import { displayLinks } from '../../../contract/security/display-link.ts';
import { getWallViews, wallViews, type WallView } from '../../../contract/security/wall-views.ts';
import { quoted } from '../../../contract/wording.ts';
import { hashOfToken } from '../../../credentials/api-token.ts';
import type { Database } from '../../platform/database/database.ts';
import { insertRow, rowsById, updateRow } from '../../platform/database/rows.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { invalid } from '../../platform/refusal.ts';
import { resourceHandlers } from '../../platform/resources/handlers.ts';
import { createItem, tableStore, type StoreOf } from '../../platform/resources/store.ts';
import { newToken } from './sessions.ts';

/** A cluster that was deleted after the link named it must not stand in the way of other edits. */
async function checkClusters(
  db: Database,
  views: readonly WallView[],
  before: readonly WallView[],
): Promise<void> {
  const keys = (await rowsById(db, 'cluster')).map(({ key }) => key);
  const known = new Set([...keys, ...before.map(({ cluster }) => cluster)]);
  for (const [index, { type, cluster }] of views.entries())
    if (type === 'REGION' && !known.has(cluster))
      throw invalid(['views', index, 'cluster'], `There is no cluster with the id ${quoted(cluster)}.`);
}

const usual = tableStore(displayLinks);

const store: StoreOf<typeof displayLinks> = {
  ...usual,
  read: async (db, ids) => (await rowsById(db, 'displayLink', ids)).map(({ keyHash, ...link }) => link),
  async insert({ db, now }, draft) {
    await checkClusters(db, draft.views, []);
    return insertRow(db, 'displayLink', { ...draft, createdAt: now.toISOString(), keyHash: '' });
  },
  async save(change, edited, before) {
    await checkClusters(change.db, edited.views, before.views);
    await usual.save(change, edited, before);
  },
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
  ownViews: handle(getWallViews, ({ request }) => request.caller?.wall ?? wallViews.parse({})),
});
