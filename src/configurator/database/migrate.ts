import type { Kysely, Migration } from 'kysely';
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
    const applied = (await db.selectFrom('migration').select('name').execute()).map(({ name }) => name);
    if (applied.some((name) => !(name in known)))
      throw new Error('its database was written by a newer release of Trunkline');
    for (const [name, migration] of Object.entries(known).filter(([name]) => !applied.includes(name))) {
      await migration.up(db);
      await db.insertInto('migration').values({ name, appliedAt: new Date().toISOString() }).execute();
    }
  });
}
