/** The database holds a mark made with its key. Configurators on one database must have one key, or each would store secrets that the others cannot read. */
import type { Database, WritableDatabase } from '../database/database.ts';
import { appliedMigrations } from '../database/migrate.ts';
import type { Vault } from './vault.ts';

const MIGRATION_WITH_TABLE = '011-siblings';

export async function isMarkedWithAnotherKey(db: Database, vault: Vault): Promise<boolean> {
  if (!(await appliedMigrations(db)).includes(MIGRATION_WITH_TABLE)) return false;
  const mark = await db.selectFrom('keyCheck').select('value').executeTakeFirst();
  return mark !== undefined && mark.value !== vault.keyFor('check');
}

/** False if another configurator marked it first, with another key. */
export async function markWithKey(db: WritableDatabase, vault: Vault): Promise<boolean> {
  await db
    .insertInto('keyCheck')
    .values({ id: 1, value: vault.keyFor('check') })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  return !(await isMarkedWithAnotherKey(db, vault));
}
