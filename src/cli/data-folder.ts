import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Storage } from '../configurator/platform/changes/storage.ts';
import { checkDatabaseFile } from '../configurator/platform/folder/database-files.ts';
import { locationsOf, type Installation } from '../configurator/platform/folder/installation.ts';
import { openStorage, type StorageOptions } from '../configurator/workflows/storage/index.ts';
import { randomPassword } from '../credentials/passwords.ts';
import { attempt, Failure } from './failure.ts';
import { lockFolder } from './folder-lock.ts';
import { printProblem } from './logging.ts';
import { makeExistingFilesPrivate } from './private-files.ts';

export interface DataFlags {
  readonly data: string;
  readonly database?: string;
}

export function installationOf({ data, database }: DataFlags): Installation {
  if (database !== undefined && !/^postgres(ql)?:\/\//.test(database))
    throw new Failure('--database must be an address such as postgres://trunkline@127.0.0.1/trunkline.');
  return { folder: data, databaseUrl: database };
}

/** For the commands that must have a folder to themselves. The advice is for when another has it. */
export async function claimDataFolder(
  folder: string,
  advice = 'Stop it, or choose another folder with --data.',
): Promise<void> {
  await lockFolder(folder, advice);
  makeExistingFilesPrivate(folder, printProblem);
}

export function openDataFolder(flags: DataFlags, options: StorageOptions = {}): Promise<Storage> {
  const { folder, databaseUrl } = installationOf(flags);
  const open = (): Promise<Storage> => openStorage(folder, databaseUrl, { warn: printProblem, ...options });
  return databaseUrl === undefined
    ? attempt(`use the data folder ${resolve(folder)}`, 'Choose another with --data.', open)
    : attempt(`use PostgreSQL with the data folder ${resolve(folder)}`, 'Check --database and --data.', open);
}

/** For the commands that work on an installation, and must not make one by mistake. */
export async function checkIsInstalled(flags: DataFlags): Promise<void> {
  const installation = installationOf(flags);
  const { live, keyFile } = locationsOf(installation);
  await attempt(`use the data folder ${resolve(flags.data)}`, 'Name its folder with --data.', () =>
    checkDatabaseFile(installation),
  );
  if (!existsSync('file' in live ? live.file : keyFile))
    throw new Failure(
      `There is no ${'file' in live ? 'database' : 'secret.key'} in ${resolve(flags.data)}. Name its folder with --data.`,
    );
}

/** The password to set, and what to print for it: one that they chose is not echoed. */
export function choosePassword(): { password: string; shown: string } {
  const given = process.env.TRUNKLINE_ADMIN_PASSWORD;
  if (given) return { password: given, shown: 'as set in TRUNKLINE_ADMIN_PASSWORD' };
  const password = randomPassword();
  return { password, shown: password };
}
