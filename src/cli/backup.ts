import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Storage } from '../configurator/platform/changes/change.ts';
import { connect, connected } from '../configurator/platform/database/database.ts';
import { damageOf } from '../configurator/platform/database/sqlite-damage.ts';
import { isOpenElsewhere } from '../configurator/platform/database/sqlite.ts';
import { keyProblemOf, unusableKey } from '../configurator/platform/folder/key-file.ts';
import { placesOf } from '../configurator/platform/folder/site.ts';
import { restoreBackup, restoreKey, writeBackup } from '../configurator/workflows/backup/index.ts';
import { closeStorage, restoreOverDamage } from '../configurator/workflows/storage/index.ts';
import { checkIsInstalled, claimDataFolder, openDataFolder, siteOf, type DataFlags } from './data-folder.ts';
import { attempt, Failure } from './failure.ts';

interface RestoreFlags extends DataFlags {
  readonly keyOnly?: boolean;
}

const STOP_FIRST = 'Stop every one first.';

export async function backupCommand(file: string, flags: DataFlags): Promise<void> {
  await checkIsInstalled(flags);
  if (existsSync(file)) throw new Failure(`${resolve(file)} exists already. Choose another name.`);
  const site = siteOf(flags);
  const { live, plan } = placesOf(site);
  await attempt(`write the backup ${resolve(file)}`, 'Nothing was written.', async () => {
    const keyProblem = await connected(connect(live), (db) => keyProblemOf(site, db));
    if (keyProblem !== undefined) throw unusableKey(site, keyProblem);
    const planDamage = 'file' in plan ? damageOf(plan.file, { isThorough: true }) : undefined;
    if ('file' in plan && planDamage !== undefined)
      console.error(`${resolve(plan.file)} ${planDamage}, so the backup has an empty plan.`);
    await writeBackup(site, file, { hasPlan: planDamage === undefined });
  });
  console.log(`Wrote ${resolve(file)}. It holds the key to the stored secrets, so keep it safe.`);
}

async function withoutServers<Result>(
  flags: DataFlags,
  work: (storage: Storage) => Promise<Result>,
): Promise<Result> {
  const inUse = new Failure(`A server is using this database. ${STOP_FIRST}`);
  const { live } = placesOf(siteOf(flags));
  if ('file' in live && isOpenElsewhere(live.file)) throw inUse;
  const storage = await openDataFolder(flags, { acceptsAnyKey: true });
  try {
    if ((await storage.clusterSync.livingIds(storage.db)).length > 1) throw inUse;
    return await work(storage);
  } finally {
    await closeStorage(storage);
  }
}

/** Gives where what was there has been kept. */
function restoreEverything(file: string, flags: DataFlags): Promise<string | undefined> {
  const { live } = placesOf(siteOf(flags));
  return 'file' in live && damageOf(live.file, { isThorough: true }) !== undefined
    ? restoreOverDamage(flags.data, file)
    : withoutServers(flags, (storage) => restoreBackup(storage, file));
}

export async function restoreCommand(file: string, flags: RestoreFlags): Promise<void> {
  const site = siteOf(flags);
  if (flags.keyOnly && site.databaseUrl === undefined) await checkIsInstalled(flags);
  await claimDataFolder(flags.data, STOP_FIRST);
  if (flags.keyOnly) {
    await attempt(`take the key from ${resolve(file)}`, 'Nothing was changed.', () => restoreKey(site, file));
    console.log(`Restored ${resolve(placesOf(site).keyFile)}, and nothing else.`);
    return;
  }
  const kept = await attempt(`restore ${resolve(file)}`, 'Nothing was changed.', () =>
    restoreEverything(file, flags),
  );
  console.log(
    `Restored ${resolve(file)}.${kept === undefined ? '' : ` What was there is in ${resolve(kept)}.`}`,
  );
}
