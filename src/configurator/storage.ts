import { mkdirSync } from 'node:fs';
import { FIRST_OFFLINE_ID, plannedKinds } from '../contract/planning.ts';
import { backUpBefore, placesOf } from './backup/backup.ts';
import type { Storage } from './change/change.ts';
import { ChangeFeed } from './change/feed.ts';
import { ALONE } from './change/siblings.ts';
import { connect, type Database } from './database/database.ts';
import { skipIdsTo } from './database/ids.ts';
import { appliedMigrations, migrate } from './database/migrate.ts';
import { migrations } from './database/migrations/index.ts';
import { Trust } from './integrations/trust.ts';
import { Vault } from './security/vault.ts';
import { PostgresSiblings } from './sharing/postgres-siblings.ts';

/** Opens a data folder, making it if need be. A database that needs migrations is backed up first. */
export async function openStorage(folder: string, databaseUrl?: string): Promise<Storage> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const site = { folder, databaseUrl };
  const { live, plan, keyFile } = placesOf(site);
  const [db, feed] = [connect(live), new ChangeFeed()];
  let planDb: Database | undefined;
  try {
    const applied = await appliedMigrations(db);
    const vault = new Vault(keyFile);
    if (applied.length > 0 && applied.length < Object.keys(migrations).length)
      await backUpBefore(site, 'upgrade');
    await migrate(db);
    await migrate((planDb = connect(plan)));
    for (const kind of plannedKinds) await skipIdsTo(planDb, kind, FIRST_OFFLINE_ID);
    const siblings = databaseUrl === undefined ? ALONE : await PostgresSiblings.join(databaseUrl, db, feed);
    return { ...site, vault, db, planDb, feed, siblings, trust: new Trust(db, feed) };
  } catch (error) {
    await Promise.all([db.destroy(), planDb?.destroy()]);
    throw error;
  }
}

export async function closeStorage({ db, planDb, siblings }: Storage): Promise<void> {
  await siblings.leave();
  await Promise.all([db.destroy(), planDb.destroy()]);
}
