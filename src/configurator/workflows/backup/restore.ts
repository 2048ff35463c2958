import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sql } from 'kysely';
import type { Storage } from '../../platform/changes/change.ts';
import { copyRows } from '../../platform/database/copy.ts';
import { connect, connected, type Database } from '../../platform/database/database.ts';
import { migrate } from '../../platform/database/migrate.ts';
import { untyped } from '../../platform/database/rows.ts';
import { damageOf } from '../../platform/database/sqlite-damage.ts';
import { isKeyOf, isSetUp } from '../../platform/folder/key-file.ts';
import { placesOf, type Site } from '../../platform/folder/site.ts';
import { isKey, writeKey } from '../../platform/secrets/vault.ts';
import { backUpBefore, inScratchFolder } from './backup.ts';

function partsOf(backup: Database): Promise<{ key: string; plan: string }> {
  return untyped(backup)
    .selectFrom('backupPart')
    .selectAll()
    .$castTo<{ key: string; plan: string }>()
    .executeTakeFirstOrThrow();
}

async function checkIsWhole(backup: Database): Promise<void> {
  const { rows } = await sql<{ quick_check: string }>`pragma quick_check`.execute(backup);
  if (rows[0]?.quick_check !== 'ok') throw new Error('the file is damaged');
  if (!(await backup.introspection.getTables()).some(({ name }) => name === 'backupPart'))
    throw new Error('the file is not a backup of Trunkline');
}

/** The backup is checked and migrated in a copy. */
function withBackup<Result>(
  { folder }: Site,
  file: string,
  work: (backup: Database, scratch: string) => Promise<Result>,
): Promise<Result> {
  return inScratchFolder(folder, async (scratch) => {
    const copy = join(scratch, 'live.db');
    await writeFile(copy, createReadStream(file));
    if (damageOf(copy) === 'is cut short') throw new Error('the file is damaged');
    return connected(connect({ file: copy }), async (backup) => {
      await checkIsWhole(backup);
      await migrate(backup);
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

    const kept = (await isSetUp(storage.db)) ? await backUpBefore(storage, 'restore') : undefined;
    await connected(connect({ file: planFile }), async (planned) => {
      await migrate(planned);
      await storage.db.transaction().execute(async (to) => {
        await copyRows(live, to);
        await to.deleteFrom('keyCheck').execute();
        await storage.planDb.transaction().execute((toPlan) => copyRows(planned, toPlan));
      });
    });
    // A backup that was taken while the key was lost has none, and the key may have been found since.
    if (isKey(key)) writeKey(placesOf(storage).keyFile, key);
    return kept;
  });
}

/** Takes only `secret.key` from a backup, and only if it is the key to the database as that is now. */
export async function restoreKey(site: Site, file: string): Promise<void> {
  const { live, keyFile } = placesOf(site);
  const { key } = await withBackup(site, file, partsOf);
  if (!isKey(key)) throw new Error('it holds no key');
  if (!(await connected(connect(live), (db) => isKeyOf(db, key))))
    throw new Error("this database's secrets were stored with another key");
  writeKey(keyFile, key);
}
