/** A backup is one SQLite file: the tables of the configuration and of call data, and a table that holds the plan and the secrets' key. */

import { existsSync } from 'node:fs';
import { chmod, mkdir, mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { sql } from 'kysely';
import { pick } from '../../../contract/collections.ts';
import { isCallTable } from '../../platform/database/call-tables.ts';
import { copyRows } from '../../platform/database/copy.ts';
import { connect, connected, type DatabaseLocation } from '../../platform/database/database.ts';
import { appliedMigrations, migrate, type Ledger } from '../../platform/database/migrate.ts';
import { callMigrations, migrations } from '../../platform/database/migration-files.ts';
import { untyped } from '../../platform/database/rows.ts';
import type { Tables } from '../../platform/database/tables.ts';
import { CALL_DATA_APART } from '../../platform/database/upgrade.ts';
import { backupPathFor, locationsOf, type Installation } from '../../platform/folder/installation.ts';
import { readKey } from '../../platform/secrets/vault.ts';

/** Beside the data, since the system's own temporary folder may be small or open to others. */
export async function inScratchFolder<Result>(
  within: string,
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(join(within, '.trunkline-'));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** With the migrations that the source has, so that it can be taken before an upgrade. */
function copyToFile(location: DatabaseLocation, file: string, ledger: Ledger = 'migration'): Promise<void> {
  const isCallData = ledger === 'callMigration';
  const known = isCallData ? callMigrations : migrations;
  return connected(connect(location, { isSnapshot: true, hasNoTimeout: true }), (source) =>
    connected(connect({ file }), (target) =>
      source.transaction().execute(async (from) => {
        await migrate(target, pick(known, await appliedMigrations(from, known, ledger)), ledger);
        await target
          .transaction()
          .execute((to) => copyRows<Tables, Tables>(from, to, isCallData ? isCallTable : undefined));
      }),
    ),
  );
}

const isThere = (location: DatabaseLocation): boolean => !('file' in location) || existsSync(location.file);

interface BackupOptions {
  /** A running server gives the key that it is using, whatever has become of the file. */
  readonly key?: string;
  readonly hasPlan?: boolean;
  readonly hasCalls?: boolean;
}

/** It may run while servers do. The file appears only when it is whole. */
export function writeBackup(
  installation: Installation,
  file: string,
  { key, hasPlan = true, hasCalls = true }: BackupOptions = {},
): Promise<void> {
  const { live, plan, calls, keyFile } = locationsOf(installation);
  return inScratchFolder(dirname(file), async (scratch) => {
    const whole = join(scratch, 'live.db');
    const planFile = join(scratch, 'plan.db');
    await copyToFile(live, whole);
    const applied = await connected(connect({ file: whole }), (db) => appliedMigrations(db));
    if (hasCalls && applied.includes(CALL_DATA_APART) && isThere(calls))
      await copyToFile(calls, whole, 'callMigration');
    // SQLite takes an empty file for an empty database.
    if (hasPlan && isThere(plan)) await copyToFile(plan, planFile);
    else await writeFile(planFile, '');
    const parts = { key: key ?? readKey(keyFile) ?? '', plan: await readFile(planFile, 'base64') };
    await connected(connect({ file: whole }), async (db) => {
      await sql`create table "backupPart" (key text, plan text)`.execute(db);
      await untyped(db).insertInto('backupPart').values(parts).execute();
    });
    await chmod(whole, 0o600);
    await rename(whole, file);
  });
}

/** Into the installation's `backups` folder. Gives the file. */
export async function backUpBefore(installation: Installation, step: string): Promise<string> {
  const file = `${backupPathFor(installation, `before-${step}`)}.db`;
  await mkdir(dirname(file), { recursive: true, mode: 0o700 });
  await writeBackup(installation, file);
  return file;
}
