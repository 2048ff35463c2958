import { sql, type Kysely, type Transaction } from 'kysely';
import type { Database, WritableDatabase } from './database.ts';
import { isSqlite } from './ids.ts';
import { migrations, type Migrations } from './migration-files.ts';
import { untyped } from './rows.ts';

/** The table that lists what has been applied. A backup holds both sets of tables, so each has its own. */
export type Ledger = 'migration' | 'callMigration';

type Ledgers = Record<Ledger, { name: string; appliedAt: string }>;

/**
 * Applies the migrations that the database lacks, all in one transaction, so that a crash leaves none half done.
 * Kysely's own migrator does not do that on SQLite.
 */
export async function migrate<Schema>(
  database: WritableDatabase<Schema>,
  known: Migrations = migrations,
  ledger: Ledger = 'migration',
): Promise<void> {
  await database.transaction().execute((db) => applyMigrations(db, known, ledger));
}

/** Inside the caller's transaction. With `stopBefore`, that one and the later ones are left out. */
export async function applyMigrations<Schema>(
  db: Transaction<Schema>,
  known: Migrations,
  ledger: Ledger,
  stopBefore?: string,
): Promise<void> {
  await db.schema
    .createTable(ledger)
    .ifNotExists()
    .addColumn('name', 'text', (column) => column.primaryKey())
    .addColumn('appliedAt', 'text')
    .execute();
  const applied = await appliedMigrations(db, known, ledger);
  for (const [name, migration] of Object.entries(known)) {
    if (name === stopBefore) return;
    if (applied.includes(name)) continue;
    await migration.up(untyped(db));
    await untyped(db).insertInto(ledger).values({ name, appliedAt: new Date().toISOString() }).execute();
  }
}

/** It writes nothing, and refuses a database that has a migration which this release lacks. */
export async function appliedMigrations(
  database: Pick<Database, 'getExecutor'>,
  known: Migrations = migrations,
  ledger: Ledger = 'migration',
): Promise<string[]> {
  const db = database as Kysely<Ledgers>;
  const table = isSqlite(db)
    ? sql`select 1 from sqlite_master where name = ${ledger}`
    : sql`select 1 where to_regclass(quote_ident(${ledger})) is not null`;
  if ((await table.execute(db)).rows.length === 0) return [];
  const applied = (await db.selectFrom(ledger).select('name').orderBy('name').execute()).map(
    ({ name }) => name,
  );
  if (applied.some((name) => !(name in known)))
    throw new Error('its database was written by a newer release of Trunkline');
  return applied;
}
