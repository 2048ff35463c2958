import { mkdirSync } from 'node:fs';
import { FIRST_OFFLINE_ID, plannedKinds } from '../contract/planning.ts';
import { setFault } from './alarms/faults.ts';
import { backUpBefore } from './backup/backup.ts';
import { applyChange, OBSERVED, type Storage } from './change/change.ts';
import { ChangeFeed } from './change/feed.ts';
import { ALONE } from './change/siblings.ts';
import { connect, type Database } from './database/database.ts';
import { skipIdsTo } from './database/ids.ts';
import { appliedMigrations, migrate } from './database/migrate.ts';
import { migrations } from './database/migrations/index.ts';
import { isCorruption } from './database/sqlite-damage.ts';
import { checkDatabaseFile, damagedDatabase, setAsideDamagedPlan } from './folder/database-files.ts';
import { isSetUp, keyProblemOf, unusableKey } from './folder/key-file.ts';
import { placesOf } from './folder/site.ts';
import { Trust } from './integrations/trust.ts';
import { isKey, newKey, readKey, Vault, writeKey } from './security/vault.ts';
import { PostgresSiblings } from './sharing/postgres-siblings.ts';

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
    const siblings = databaseUrl === undefined ? ALONE : await PostgresSiblings.join(databaseUrl, db, feed);
    const storage = { ...site, vault, db, planDb, feed, siblings, trust: new Trust(db, feed) };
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

export async function closeStorage({ db, planDb, siblings }: Storage): Promise<void> {
  await siblings.leave();
  await Promise.all([db.destroy(), planDb.destroy()]);
}
