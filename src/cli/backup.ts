import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { placesOf, writeBackup } from '../configurator/backup/backup.ts';
import { restoreBackup } from '../configurator/backup/restore.ts';
import { isOpenElsewhere } from '../configurator/database/sqlite.ts';
import { closeStorage } from '../configurator/storage.ts';
import { checkIsInstalled, openDataFolder, siteOf, type DataFlags } from './data-folder.ts';
import { attempt, Failure } from './failure.ts';

export async function backupCommand(file: string, flags: DataFlags): Promise<void> {
  checkIsInstalled(flags);
  if (existsSync(file)) throw new Failure(`${resolve(file)} exists already. Choose another name.`);
  await attempt(`write the backup ${resolve(file)}`, 'Nothing was written.', () =>
    writeBackup(siteOf(flags), file),
  );
  console.log(`Wrote ${resolve(file)}. It holds the key to the stored secrets, so keep it safe.`);
}

export async function restoreCommand(file: string, flags: DataFlags): Promise<void> {
  const inUse = new Failure('A server is using this database. Stop every one first.');
  const { live } = placesOf(siteOf(flags));
  if ('file' in live && isOpenElsewhere(live.file)) throw inUse;
  const storage = await openDataFolder(flags);
  try {
    if ((await storage.siblings.livingIds(storage.db)).length > 1) throw inUse;
    const kept = await attempt(`restore ${resolve(file)}`, 'Nothing was changed.', () =>
      restoreBackup(storage, file),
    );
    console.log(
      `Restored ${resolve(file)}.${kept === undefined ? '' : ` What was there is in ${resolve(kept)}.`}`,
    );
  } finally {
    await closeStorage(storage);
  }
}
