import { sipResponses } from '../../../contract/routing/sip-response.ts';
import type { Database } from '../../platform/database/database.ts';
import { insertRow, rowsWhere, updateRow } from '../../platform/database/rows.ts';
import { Refusal } from '../../platform/refusal.ts';
import { tableStore, type StoreOf } from '../../platform/resources/store.ts';

/** A response's name is its number. */
export const sipResponseStore: StoreOf<typeof sipResponses> = {
  ...tableStore(sipResponses),

  async insert({ db }, draft) {
    await checkCodeIsFree(db, draft.code);
    return insertRow(db, 'sipResponse', { ...draft, name: String(draft.code) });
  },

  async save({ db }, { id, code, description, reroute }, before) {
    if (code !== before.code) await checkCodeIsFree(db, code);
    await updateRow(db, 'sipResponse', id, { code, description, reroute, name: String(code) });
  },
};

async function checkCodeIsFree(db: Database, code: number): Promise<void> {
  const [twin] = await rowsWhere(db, 'sipResponse', 'code', [code]);
  if (twin)
    throw new Refusal('duplicate', `Response ${code} is already listed.`, {
      path: ['code'],
      blockers: [{ kind: 'sipResponse', id: twin.id, name: twin.name }],
    });
}
