import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sql } from 'kysely';
import type { Storage } from '../change/change.ts';
import { copyRows } from '../database/copy.ts';
import { connect, connected, type Database } from '../database/database.ts';
import { migrate } from '../database/migrate.ts';
import { rowsById, untyped } from '../database/rows.ts';
import { writeKey } from '../security/vault.ts';
import { backUpBefore, inScratchFolder, placesOf } from './backup.ts';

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

/**
 * Replaces all that the storage holds. No server may be using it. The backup is migrated in a copy.
 * Gives the file in which what was there has been kept, if anything was.
 */
export function restoreBackup(storage: Storage, file: string): Promise<string | undefined> {
  return inScratchFolder(storage.folder, async (scratch) => {
    const [liveFile, planFile] = [join(scratch, 'live.db'), join(scratch, 'plan.db')];
    await writeFile(liveFile, createReadStream(file));
    return connected(connect({ file: liveFile }), async (live) => {
      await checkIsWhole(live);
      await migrate(live);
      const { key, plan } = await partsOf(live);
      await writeFile(planFile, plan, 'base64');

      const isNew = (await rowsById(storage.db, 'operator')).length === 0;
      const kept = isNew ? undefined : await backUpBefore(storage, 'restore');
      await connected(connect({ file: planFile }), async (planned) => {
        await migrate(planned);
        await storage.db.transaction().execute(async (to) => {
          await copyRows(live, to);
          await to.deleteFrom('keyCheck').execute();
          await storage.planDb.transaction().execute((toPlan) => copyRows(planned, toPlan));
        });
      });
      writeKey(placesOf(storage).keyFile, key);
      return kept;
    });
  });
}
