import { byId } from '../../../contract/collections.ts';
import { users, type User } from '../../../contract/identity/user.ts';
import { quoted } from '../../../contract/wording.ts';
import type { UserValues } from '../../platform/database/identity-tables.ts';
import { deleteWhere, insertRow, rowsById, updateRow } from '../../platform/database/rows.ts';
import { invalid } from '../../platform/refusal.ts';
import type { StoreOf } from '../../platform/resources/store.ts';
import { currentSets, LOCAL_KEY, readCatalogue, reserveUserIds, storedUserOf, userOf } from './origins.ts';

type Given = readonly { readonly propertyId: number; readonly value: string }[];

/** Of two values for one property the later holds, and an empty one clears it. */
export function valuesIn(given: Given): UserValues {
  const latest = new Map(given.map(({ propertyId, value }) => [propertyId, value]));
  return Object.fromEntries([...latest].filter(([, value]) => value !== ''));
}

/** For single users. Lists come from the `UserDirectory`. */
export const userStore: StoreOf<typeof users> = {
  ...users,
  async read(db, ids = []) {
    const catalogue = await readCatalogue(db);
    const found = (await rowsById(db, 'user', ids)).map((row) =>
      userOf(catalogue, LOCAL_KEY, { ...row, key: '', remote: undefined }),
    );
    if (found.length === ids.length) return found;
    const own = byId(await rowsById(db, 'ownValues', ids));
    for (const [setId, originKey] of await currentSets(db)) {
      const rows = await db
        .selectFrom('remoteUser')
        .selectAll()
        .where('setId', '=', setId)
        .where('id', 'in', ids)
        .execute();
      found.push(
        ...rows.map((row) => userOf(catalogue, originKey, storedUserOf(row, own.get(row.id)?.values))),
      );
    }
    return found;
  },
  insert: async ({ db }, { name, values }) =>
    insertRow(db, 'user', { id: await reserveUserIds(db, 1), name, values: valuesIn(values) }),
  async save({ db }, { id, name, values }, before) {
    if (!before.isRemote)
      return updateRow(db, 'user', id, { name, values: valuesIn([...before.values, ...values]) });
    checkOnlyOwnValuesChange(name, values, before);
    const own = [...before.values, ...values].filter(
      ({ propertyId }) => !before.mappedPropertyIds.includes(propertyId),
    );
    await deleteWhere(db, 'ownValues', 'id', id);
    await insertRow(db, 'ownValues', { id, values: valuesIn(own) });
  },
  beforeDelete(_change, { isRemote, name, origin }) {
    if (isRemote)
      throw invalid([], `User ${quoted(name)} comes from ${quoted(origin)}, and must be deleted there.`);
  },
};

function checkOnlyOwnValuesChange(name: string, values: Given, before: User): void {
  const message = `This comes from ${quoted(before.origin)}, and must be changed there.`;
  if (name !== before.name) throw invalid(['name'], message);
  const stored = valuesIn(before.values);
  const index = values.findIndex(
    ({ propertyId, value }) =>
      before.mappedPropertyIds.includes(propertyId) && value !== (stored[propertyId] ?? ''),
  );
  if (index >= 0) throw invalid(['values', index, 'value'], message);
}
