import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { placesOf, type Site } from '../configurator/backup/backup.ts';
import type { Storage } from '../configurator/change/change.ts';
import { openStorage } from '../configurator/storage.ts';
import { randomPassword } from '../credentials/passwords.ts';
import { attempt, Failure } from './failure.ts';

export interface DataFlags {
  readonly data: string;
  readonly database?: string;
}

export function siteOf({ data, database }: DataFlags): Site {
  if (database !== undefined && !/^postgres(ql)?:\/\//.test(database))
    throw new Failure('--database must be an address such as postgres://trunkline@127.0.0.1/trunkline.');
  return { folder: data, databaseUrl: database };
}

export function openDataFolder(flags: DataFlags): Promise<Storage> {
  const { folder, databaseUrl } = siteOf(flags);
  const open = (): Promise<Storage> => openStorage(folder, databaseUrl);
  return databaseUrl === undefined
    ? attempt(`use the data folder ${resolve(folder)}`, 'Choose another with --data.', open)
    : attempt(`use PostgreSQL with the data folder ${resolve(folder)}`, 'Check --database and --data.', open);
}

/** For the commands that work on an installation, and must not make one by mistake. */
export function checkIsInstalled(flags: DataFlags): void {
  const { live, keyFile } = placesOf(siteOf(flags));
  if (!existsSync('file' in live ? live.file : keyFile))
    throw new Failure(
      `There is no ${'file' in live ? 'database' : 'secret.key'} in ${resolve(flags.data)}. Name its folder with --data.`,
    );
}

/** The password to set, and what to tell the user of it: one that they chose is not echoed. */
export function choosePassword(): { password: string; shown: string } {
  const given = process.env.TRUNKLINE_ADMIN_PASSWORD;
  if (given) return { password: given, shown: 'as set in TRUNKLINE_ADMIN_PASSWORD' };
  const password = randomPassword();
  return { password, shown: password };
}
