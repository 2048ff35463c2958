import { mkdirSync } from 'node:fs';
import { FIRST_OFFLINE_ID, plannedKinds } from '../../../contract/planning.ts';
import { setFault } from '../../modules/alarms/index.ts';
import { applyChange, OBSERVED, type Storage } from '../../platform/changes/change.ts';
import { SINGLE_SERVER } from '../../platform/changes/cluster-sync.ts';
import { ChangeFeed } from '../../platform/changes/feed.ts';
import { PostgresClusterSync } from '../../platform/changes/postgres-cluster-sync.ts';
import { connect, type Database } from '../../platform/database/database.ts';
import { skipIdsTo } from '../../platform/database/ids.ts';
import { appliedMigrations, migrate } from '../../platform/database/migrate.ts';
import { migrations } from '../../platform/database/migrations/index.ts';
import { isCorruption } from '../../platform/database/sqlite-damage.ts';
import {
  checkDatabaseFile,
  damagedDatabase,
  setAsideDamagedPlan,
} from '../../platform/folder/database-files.ts';
import { isSetUp, keyProblemOf, unusableKey } from '../../platform/folder/key-file.ts';
import { placesOf } from '../../platform/folder/site.ts';
import { isKey, newKey, readKey, Vault, writeKey } from '../../platform/secrets/vault.ts';
import { backUpBefore } from '../backup/index.ts';

export interface StorageOptions {
  /** For a caller that is about to put the key right. If the file holds none, the vault has one that is not written down. */
  readonly acceptsAnyKey?: boolean;
  readonly warn?: (message: string) => void;
}

/**
 * Opens a data folder, making it if need be. A database that needs migrations is backed up first.
 * Before anything is written, it refuses a damaged database, and a key that is not that database's.
 */
export async function openStorage(
  folder: string,
  databaseUrl?: string,
  { acceptsAnyKey = false, warn }: StorageOptions = {},
): Promise<Storage> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const site = { folder, databaseUrl };
  const { live, plan, keyFile } = placesOf(site);
  checkDatabaseFile(site);
  const db = connect(live);
  const feed = new ChangeFeed();
  let planDb: Database | undefined;
  try {
    const applied = await appliedMigrations(db);
    const keyProblem = await keyProblemOf(site, db);
    if (keyProblem !== undefined && !acceptsAnyKey) throw unusableKey(site, keyProblem);
    const stored = readKey(keyFile);
    const key = stored !== undefined && isKey(stored) ? stored : newKey();
    if (key !== stored && keyProblem === undefined) writeKey(keyFile, key);
    const vault = new Vault(key);

    const planProblem = applied.length > 0 ? setAsideDamagedPlan(site) : undefined;
    if (applied.length > 0 && applied.length < Object.keys(migrations).length)
      await backUpBefore(site, 'upgrade');
    await migrate(db);
    await migrate((planDb = connect(plan)));
    for (const kind of plannedKinds) await skipIdsTo(planDb, kind, FIRST_OFFLINE_ID);
    const clusterSync =
      databaseUrl === undefined ? SINGLE_SERVER : await PostgresClusterSync.join(databaseUrl, db, feed);
    const storage = { ...site, vault, db, planDb, feed, clusterSync };
    if (planProblem !== undefined && (await isSetUp(db))) {
      warn?.(planProblem);
      await reportLostPlan(storage, planProblem);
    }
    return storage;
  } catch (error) {
    await Promise.all([db.destroy(), planDb?.destroy()]);
    throw 'file' in live && isCorruption(error) ? damagedDatabase(live.file, 'is damaged') : error;
  }
}

/** The alarm stands until an operator clears it. */
function reportLostPlan(storage: Storage, description: string): Promise<void> {
  return applyChange(storage, OBSERVED, (change) =>
    setFault(change, 'fault:plan', {
      source: 'Planner',
      name: 'Plan lost',
      severity: 'WARNING',
      description,
    }),
  );
}

export async function closeStorage({ db, planDb, clusterSync }: Storage): Promise<void> {
  await clusterSync.leave();
  await Promise.all([db.destroy(), planDb.destroy()]);
}
