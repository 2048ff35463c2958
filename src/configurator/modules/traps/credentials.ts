import { trapCredentials, type TrapCredential } from '../../../contract/alarms/traps.ts';
import { quoted } from '../../../contract/wording.ts';
import type { Database } from '../../platform/database/database.ts';
import { insertRow, rowsById, rowsWhere, updateRow } from '../../platform/database/rows.ts';
import { invalid } from '../../platform/refusal.ts';
import type { StoreOf } from '../../platform/resources/store.ts';
import { securityColumns, securityOf } from '../forwarding/index.ts';

/** A v3 trap names its user, and the name must lead to one pair of passwords. */
async function checkUserIsFree(
  db: Database,
  { id, snmpVersion, userName }: Pick<TrapCredential, 'snmpVersion' | 'userName'> & { readonly id?: number },
): Promise<void> {
  if (snmpVersion !== 'V3') return;
  const other = (await rowsWhere(db, 'trapCredential', 'userName', [userName])).find(
    (row) => row.id !== id && row.snmpVersion === 'V3',
  );
  if (other) throw invalid(['userName'], `Trap credential ${quoted(other.name)} already has this user name.`);
}

export const trapCredentialStore: StoreOf<typeof trapCredentials> = {
  ...trapCredentials,
  read: async (db, ids) =>
    (await rowsById(db, 'trapCredential', ids)).map((row) => ({
      id: row.id,
      name: row.name,
      ...securityOf(row),
    })),
  async insert({ db, vault }, draft) {
    await checkUserIsFree(db, draft);
    return insertRow(db, 'trapCredential', { name: draft.name, ...securityColumns(vault, draft) });
  },
  async save({ db, vault }, edited) {
    await checkUserIsFree(db, edited);
    const [stored] = await rowsById(db, 'trapCredential', [edited.id]);
    await updateRow(db, 'trapCredential', edited.id, {
      name: edited.name,
      ...securityColumns(vault, edited, stored),
    });
  },
};
