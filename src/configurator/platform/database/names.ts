import { batchesOf, groupBy, idsOf, type Named } from '../../../contract/collections.ts';
import { keyOf, type Reference } from '../../../contract/kinds.ts';
import type { Database } from './database.ts';
import { untyped } from './rows.ts';

/** The names of those that exist, by `keyOf`. */
export async function namesOf(db: Database, references: readonly Reference[]): Promise<Map<string, string>> {
  const names = new Map<string, string>();
  for (const [kind, ofKind] of groupBy(references, ({ kind }) => kind)) {
    for (const ids of batchesOf([...new Set(idsOf(ofKind))], 500)) {
      const rows = await untyped(db)
        .selectFrom(kind)
        .select(['id', 'name'])
        .where('id', 'in', ids)
        .$castTo<Named>()
        .execute();
      for (const { id, name } of rows) names.set(keyOf({ kind, id }), name);
    }
  }
  return names;
}
