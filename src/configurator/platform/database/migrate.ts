import { sql, type Kysely, type Migration } from 'kysely';
import type { Database } from './database.ts';
import { isSqlite } from './ids.ts';
import { migrations } from './migrations/index.ts';

interface Ledger {
  migration: { name: string; appliedAt: string };
}

/**
 * Applies the migrations that the database lacks, all in one transaction, so that a crash leaves none half done.
 * Kysely's own migrator does not do that on SQLite.
 */
export async function migrate<Tables>(
  database: Kysely<Tables>,
  known: Record<string, Migration> = migrations,
): Promise<void> {
  await (database as unknown as Kysely<Ledger>).transaction().execute(async (db) => {
    await db.schema
      .createTable('migration')
      .ifNotExists()
      .addColumn('name', 'text', (column) => column.primaryKey())
      .addColumn('appliedAt', 'text')
      .execute();
    const applied = await appliedMigrations(db, known);
    for (const [name, migration] of Object.entries(known).filter(([name]) => !applied.includes(name))) {
      await migration.up(db);
      await db.insertInto('migration').values({ name, appliedAt: new Date().toISOString() }).execute();
    }
  });
}

/** It writes nothing, and refuses a database that has a migration which this release lacks. */
export async function appliedMigrations(
  database: Pick<Database, 'getExecutor'>,
  known: Record<string, Migration> = migrations,
): Promise<string[]> {
  const db = database as Kysely<Ledger>;
  const ledger = isSqlite(db)
    ? sql`select 1 from sqlite_master where name = 'migration'`
    : sql`select 1 where to_regclass('migration') is not null`;
  if ((await ledger.execute(db)).rows.length === 0) return [];
  const applied = (await db.selectFrom('migration').select('name').orderBy('name').execute()).map(
    ({ name }) => name,
  );
  if (applied.some((name) => !(name in known)))
    throw new Error('its database was written by a newer release of Trunkline');
  return applied;
}
