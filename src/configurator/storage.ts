import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { FIRST_OFFLINE_ID, plannedKinds } from '../contract/planning.ts';
import type { Storage } from './change/change.ts';
import { ChangeFeed } from './change/feed.ts';
import { openDatabase } from './database/database.ts';
import { skipIdsTo } from './database/ids.ts';
import { Trust } from './integrations/trust.ts';
import { Vault } from './security/vault.ts';

export const DATABASE_FILE = 'trunkline.db';

/** Opens a data folder, making it and bringing its database up to date if need be. */
export async function openStorage(folder: string): Promise<Storage> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const vault = new Vault(join(folder, 'secret.key'));
  const [db, feed] = [await openDatabase(join(folder, DATABASE_FILE)), new ChangeFeed()];
  const planDb = await openDatabase(join(folder, 'plan.db'));
  for (const kind of plannedKinds) await skipIdsTo(planDb, kind, FIRST_OFFLINE_ID);
  return { folder, vault, db, planDb, feed, trust: new Trust(db, feed) };
}

export async function closeStorage({ db, planDb }: Storage): Promise<void> {
  await Promise.all([db.destroy(), planDb.destroy()]);
}
