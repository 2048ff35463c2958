import type { Transaction } from 'kysely';
import type { CallTables, WritableCallDatabase } from './call-tables.ts';
import { copyTables } from './copy.ts';
import type { WritableDatabase } from './database.ts';
import { appliedMigrations, applyMigrations, migrate } from './migrate.ts';
import { callMigrations, migrations } from './migration-files.ts';
import type { Tables } from './tables.ts';

/** Before this migration, call data was in the configuration's database. */
export const CALL_DATA_APART = '014-call-data-apart';

/**
 * Brings a configuration's database and its call data up to this release. Call data from before the two were apart is
 * committed in its new place first, and only then dropped from the old. After a kill in between, it is copied again.
 */
export async function upgrade(db: WritableDatabase, calls: WritableCallDatabase): Promise<void> {
  await db.transaction().execute(async (configuration) => {
    const applied = await appliedMigrations(configuration);
    if (applied.length > 0 && !applied.includes(CALL_DATA_APART)) {
      await applyMigrations(configuration, migrations, 'migration', CALL_DATA_APART);
      await calls.transaction().execute((to) => copyCallData(configuration, to));
    }
    await applyMigrations(configuration, migrations, 'migration');
  });
  await migrate(calls, callMigrations, 'callMigration');
}

/** The old tables have the columns that the first migration of call data makes. */
async function copyCallData(from: WritableDatabase, to: Transaction<CallTables>): Promise<void> {
  await applyMigrations(to, callMigrations, 'callMigration', Object.keys(callMigrations)[1]);
  await copyTables<Tables, CallTables>(from, to, [
    { name: 'call', givesIds: false },
    { name: 'callLedger', givesIds: false },
    { name: 'earlyReport', givesIds: true },
    { name: 'statistic', givesIds: false },
    // Or a batch that a router sends again would be counted twice.
    { name: 'batchProgress', source: 'routerProgress', givesIds: false },
  ]);
}
