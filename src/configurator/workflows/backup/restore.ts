import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sql } from 'kysely';
import type { Storage } from '../../platform/changes/storage.ts';
import {
  isCallTable,
  type CallTables,
  type WritableCallDatabase,
} from '../../platform/database/call-tables.ts';
import { copyRows } from '../../platform/database/copy.ts';
import {
  connect,
  connected,
  type DatabaseLocation,
  type WritableDatabase,
} from '../../platform/database/database.ts';
import { appliedMigrations, migrate } from '../../platform/database/migrate.ts';
import { untyped } from '../../platform/database/rows.ts';
import { damageOf } from '../../platform/database/sqlite-damage.ts';
import { CALL_DATA_APART, upgrade } from '../../platform/database/upgrade.ts';
import { isKeyOf, isSetUp } from '../../platform/folder/key-file.ts';
import { locationsOf, type Installation } from '../../platform/folder/installation.ts';
import { isKey, writeKey } from '../../platform/secrets/vault.ts';
import { backUpBefore, inScratchFolder } from './backup.ts';

function partsOf(backup: WritableDatabase): Promise<{ key: string; plan: string }> {
  return untyped(backup)
    .selectFrom('backupPart')
    .selectAll()
    .$castTo<{ key: string; plan: string }>()
    .executeTakeFirstOrThrow();
}

async function checkIsWhole(backup: WritableDatabase): Promise<void> {
  const { rows } = await sql<{ quick_check: string }>`pragma quick_check`.execute(backup);
  if (rows[0]?.quick_check !== 'ok') throw new Error('the file is damaged');
  if (!(await backup.introspection.getTables()).some(({ name }) => name === 'backupPart'))
    throw new Error('the file is not a backup of Trunkline');
}

/** The backup is checked, and then worked on, in a copy. */
function withBackup<Result>(
  { folder }: Installation,
  file: string,
  work: (backup: WritableDatabase, scratch: string) => Promise<Result>,
): Promise<Result> {
  return inScratchFolder(folder, async (scratch) => {
    const copy = join(scratch, 'live.db');
    await writeFile(copy, createReadStream(file));
    if (damageOf(copy) === 'is cut short') throw new Error('the file is damaged');
    return connected(connect({ file: copy }), async (backup) => {
      await checkIsWhole(backup);
      return work(backup, scratch);
    });
  });
}

/**
 * Replaces all that the storage holds. No server may be using it.
 * Gives the file in which what was there has been kept, if anything was.
 */
export function restoreBackup(storage: Storage, file: string): Promise<string | undefined> {
  return withBackup(storage, file, async (live, scratch) => {
    const planFile = join(scratch, 'plan.db');
    const { key, plan } = await partsOf(live);
    await writeFile(planFile, plan, 'base64');

    const isApart = (await appliedMigrations(live)).includes(CALL_DATA_APART);
    const callFile = join(scratch, isApart ? 'live.db' : 'calls.db');
    const kept = await connected(connect<CallTables>({ file: callFile }), async (calls) => {
      await upgrade(live, calls);
      const before = (await isSetUp(storage.db)) ? await backUpBefore(storage, 'restore') : undefined;
      await connected(connect({ file: planFile }), async (planned) => {
        await migrate(planned);
        await replaceAll(storage, { live, planned, calls });
      });
      return before;
    });
    // A backup that was taken while the key was lost has none, and the key may have been found since.
    if (isKey(key)) writeKey(locationsOf(storage).keyFile, key);
    return kept;
  });
}

interface Sources {
  readonly live: WritableDatabase;
  readonly planned: WritableDatabase;
  readonly calls: WritableCallDatabase;
}

/** Nothing is committed until all three have been copied. */
function replaceAll(installation: Installation, { live, planned, calls }: Sources): Promise<void> {
  const locations = locationsOf(installation);
  const into = (location: DatabaseLocation, work: (to: WritableDatabase) => Promise<void>): Promise<void> =>
    connected(connect(location, { hasNoTimeout: true }), (db) => db.transaction().execute(work));
  return into(locations.live, async (toLive) => {
    await copyRows(live, toLive, (table) => !isCallTable(table));
    await toLive.deleteFrom('keyCheck').execute();
    await into(locations.plan, async (toPlan) => {
      await copyRows(planned, toPlan);
      await into(locations.calls, (toCalls) => copyRows(calls, toCalls, isCallTable));
    });
  });
}

/** Takes only `secret.key` from a backup, and only if it is the key to the database as that is now. */
export async function restoreKey(installation: Installation, file: string): Promise<void> {
  const { live, keyFile } = locationsOf(installation);
  const { key } = await withBackup(installation, file, partsOf);
  if (!isKey(key)) throw new Error('it holds no key');
  if (!(await connected(connect(live), (db) => isKeyOf(db, key))))
    throw new Error("this database's secrets were stored with another key");
  writeKey(keyFile, key);
}
