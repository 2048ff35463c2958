/** Whether `secret.key` is the key that the database's secrets were stored with. */
import { resolve } from 'node:path';
import type { Database } from '../database/database.ts';
import { appliedMigrations } from '../database/migrate.ts';
import { isMarkedWithAnotherKey } from '../secrets/key-check.ts';
import { unreadableSecrets } from '../secrets/sealed-secrets.ts';
import { isKey, readKey, Vault } from '../secrets/vault.ts';
import { locationsOf, type Installation } from './installation.ts';
import { UnusableData } from './unusable-data.ts';

export const WRONG_KEY = 'does not fit: the secrets were stored with another secret.key';

/** False until a first start has finished. */
export async function isSetUp(db: Database): Promise<boolean> {
  if ((await appliedMigrations(db)).length === 0) return false;
  return (await db.selectFrom('operator').select('id').limit(1).executeTakeFirst()) !== undefined;
}

export async function isKeyOf(db: Database, key: string): Promise<boolean> {
  const vault = new Vault(key);
  return !(await isMarkedWithAnotherKey(db, vault)) && (await unreadableSecrets(db, vault)).length === 0;
}

/** What is wrong with the key file, as the end of a sentence that starts with its name. A new database needs none yet. */
export async function keyProblemOf(installation: Installation, db: Database): Promise<string | undefined> {
  const key = readKey(locationsOf(installation).keyFile);
  if (key !== undefined && isKey(key)) return (await isKeyOf(db, key)) ? undefined : WRONG_KEY;
  if (!(await isSetUp(db))) return undefined;
  if (key === undefined) return 'is missing';
  return key.trim() === '' ? 'is empty' : 'is damaged';
}

export function unusableKey(installation: Installation, problem: string): UnusableData {
  const source =
    installation.databaseUrl === undefined ? 'a copy of this folder' : "another configurator's data folder";
  return new UnusableData(
    [
      `${resolve(locationsOf(installation).keyFile)} ${problem}. The stored secrets, such as devices' passwords, cannot be read without the right one.`,
      `Copy it here from ${source}, or take it from a backup with "trunkline restore --key-only FILE".`,
      'If it is lost for good, start once with "trunkline serve --forget-secrets", which lists the secrets to enter again.',
    ].join('\n'),
  );
}
