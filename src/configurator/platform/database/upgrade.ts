import type { Migration, Transaction } from 'kysely';
import { NO_LOG, type Log } from '../../../log/log.ts';
import type { CallTables, WritableCallDatabase } from './call-tables.ts';
import { copyTables } from './copy.ts';
import type { WritableDatabase } from './database.ts';
import { appliedMigrations, applyMigrations, migrate } from './migrate.ts';
import { callMigrations, migrations, type Migrations } from './migration-files.ts';
import type { Tables } from './tables.ts';

/** Before this migration, call data was in the configuration's database. */
export const CALL_DATA_APART = '014-call-data-apart';

/**
 * Brings a configuration's database and its call data up to this release. Call data from before the two were apart is
 * committed in its new place first, and only then dropped from the old. After a kill in between, it is copied again.
 */
export async function upgrade(
  db: WritableDatabase,
  calls: WritableCallDatabase,
  log: Log = NO_LOG,
): Promise<void> {
  // Making a new database takes every migration, and their lines would crowd out the first password.
  const level = (await appliedMigrations(db)).length > 0 ? 'info' : 'debug';
  const ofConfiguration = logged(migrations, log[level], 'configuration');
  const ofCalls = logged(callMigrations, log[level], 'calls');
  await db.transaction().execute(async (configuration) => {
    const applied = await appliedMigrations(configuration);
    if (applied.length > 0 && !applied.includes(CALL_DATA_APART)) {
      await applyMigrations(configuration, ofConfiguration, 'migration', CALL_DATA_APART);
      log.info({}, 'Moving call data to its own database');
      const startedAt = performance.now();
      await calls.transaction().execute((to) => copyCallData(configuration, to, ofCalls));
      log.info({ ms: Math.round(performance.now() - startedAt) }, 'Moved call data');
    }
    await applyMigrations(configuration, ofConfiguration, 'migration');
  });
  await migrate(calls, ofCalls, 'callMigration');
}

function logged(known: Migrations, write: Log['info'], database: string): Migrations {
  const withLog = (name: string, migration: Migration): Migration => ({
    up: (db) => {
      write({ database, migration: name }, 'Applying a migration');
      return migration.up(db);
    },
  });
  return Object.fromEntries(
    Object.entries(known).map(([name, migration]) => [name, withLog(name, migration)]),
  );
}

/** The old tables have the columns that the first migration of call data makes. */
async function copyCallData(
  from: WritableDatabase,
  to: Transaction<CallTables>,
  known: Migrations,
): Promise<void> {
  await applyMigrations(to, known, 'callMigration', Object.keys(known)[1]);
  await copyTables<Tables, CallTables>(from, to, [
    { name: 'call', givesIds: false },
    { name: 'callLedger', givesIds: false },
    { name: 'earlyReport', givesIds: true },
    { name: 'statistic', givesIds: false },
    // Or a batch that a router sends again would be counted twice.
    { name: 'batchProgress', source: 'routerProgress', givesIds: false },
  ]);
}
