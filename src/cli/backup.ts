import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Storage } from '../configurator/platform/changes/storage.ts';
import { connect, connected, type DatabaseLocation } from '../configurator/platform/database/database.ts';
import { damageOf } from '../configurator/platform/database/sqlite-damage.ts';
import { isOpenElsewhere } from '../configurator/platform/database/sqlite.ts';
import { keyProblemOf, unusableKey } from '../configurator/platform/folder/key-file.ts';
import { locationsOf } from '../configurator/platform/folder/installation.ts';
import { restoreBackup, restoreKey, writeBackup } from '../configurator/workflows/backup/index.ts';
import { restoreOverDamage } from '../configurator/workflows/storage/index.ts';
import {
  checkIsInstalled,
  claimDataFolder,
  openDataFolder,
  installationOf,
  type DataFlags,
} from './data-folder.ts';
import { attempt, Failure } from './failure.ts';

interface RestoreFlags extends DataFlags {
  readonly keyOnly?: boolean;
}

const STOP_FIRST = 'Stop every one first.';

/** If it is not, says what that means for the backup. */
function isWhole(location: DatabaseLocation, outcome: string): boolean {
  if (!('file' in location)) return true;
  const damage = damageOf(location.file, { isThorough: true });
  if (damage !== undefined) console.error(`${resolve(location.file)} ${damage}, so the backup ${outcome}.`);
  return damage === undefined;
}

export async function backupCommand(file: string, flags: DataFlags): Promise<void> {
  await checkIsInstalled(flags);
  if (existsSync(file)) throw new Failure(`${resolve(file)} exists already. Choose another name.`);
  const installation = installationOf(flags);
  const { live, plan, calls } = locationsOf(installation);
  await attempt(`write the backup ${resolve(file)}`, 'Nothing was written.', async () => {
    const keyProblem = await connected(connect(live), (db) => keyProblemOf(installation, db));
    if (keyProblem !== undefined) throw unusableKey(installation, keyProblem);
    await writeBackup(installation, file, {
      hasPlan: isWhole(plan, 'has an empty plan'),
      hasCalls: 'file' in calls && !existsSync(calls.file) ? false : isWhole(calls, 'has no calls'),
    });
  });
  console.log(`Wrote ${resolve(file)}. It holds the key to the stored secrets, so keep it safe.`);
}

async function withoutServers<Result>(
  flags: DataFlags,
  work: (storage: Storage) => Promise<Result>,
): Promise<Result> {
  const inUse = new Failure(`A server is using this database. ${STOP_FIRST}`);
  const { live } = locationsOf(installationOf(flags));
  if ('file' in live && isOpenElsewhere(live.file)) throw inUse;
  const storage = await openDataFolder(flags, { acceptsAnyKey: true });
  try {
    if ((await storage.clusterSync.livingIds(storage.db)).length > 1) throw inUse;
    return await work(storage);
  } finally {
    await storage.close();
  }
}

/** Gives where what was there has been kept. */
function restoreEverything(file: string, flags: DataFlags): Promise<string | undefined> {
  const { live } = locationsOf(installationOf(flags));
  return 'file' in live && damageOf(live.file, { isThorough: true }) !== undefined
    ? restoreOverDamage(flags.data, file)
    : withoutServers(flags, (storage) => restoreBackup(storage, file));
}

export async function restoreCommand(file: string, flags: RestoreFlags): Promise<void> {
  const installation = installationOf(flags);
  if (flags.keyOnly && installation.databaseUrl === undefined) await checkIsInstalled(flags);
  await claimDataFolder(flags.data, STOP_FIRST);
  if (flags.keyOnly) {
    await attempt(`take the key from ${resolve(file)}`, 'Nothing was changed.', () =>
      restoreKey(installation, file),
    );
    console.log(`Restored ${resolve(locationsOf(installation).keyFile)}, and nothing else.`);
    return;
  }
  const kept = await attempt(`restore ${resolve(file)}`, 'Nothing was changed.', () =>
    restoreEverything(file, flags),
  );
  console.log(
    `Restored ${resolve(file)}.${kept === undefined ? '' : ` What was there is in ${resolve(kept)}.`}`,
  );
}
