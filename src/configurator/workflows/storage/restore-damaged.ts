import { readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { setAside } from '../../platform/folder/database-files.ts';
import { locationsOf } from '../../platform/folder/installation.ts';
import { inScratchFolder, restoreBackup } from '../backup/index.ts';
import { openStorage } from './storage.ts';

/**
 * Restores into a SQLite data folder whose database cannot be opened. The old files move only once the new ones are whole.
 * Gives the folder in which the old ones have been kept.
 */
export function restoreOverDamage(folder: string, file: string): Promise<string | undefined> {
  return inScratchFolder(folder, async (scratch) => {
    const storage = await openStorage(scratch);
    await restoreBackup(storage, file).finally(() => storage.close());
    // The database comes last, so that a folder which a crash leaves half done is still refused.
    const { live } = locationsOf({ folder: scratch });
    const isLive = (name: string): number => Number('file' in live && join(scratch, name) === live.file);
    const names = readdirSync(scratch).sort((one, other) => isLive(one) - isLive(other));
    const kept = setAside(
      { folder },
      names.toReversed().map((name) => join(folder, name)),
    );
    for (const name of names) renameSync(join(scratch, name), join(folder, name));
    return kept;
  });
}
