import { resolve } from 'node:path';
import type { Storage } from '../configurator/change/change.ts';
import { openStorage } from '../configurator/storage.ts';
import { randomPassword } from '../credentials/passwords.ts';
import { attempt } from './failure.ts';

export function openDataFolder(folder: string): Promise<Storage> {
  return attempt(`use the data folder ${resolve(folder)}`, 'Choose another with --data.', () =>
    openStorage(folder),
  );
}

/** The password to set, and what to tell the user of it: one that they chose is not echoed. */
export function choosePassword(): { password: string; shown: string } {
  const given = process.env.TRUNKLINE_ADMIN_PASSWORD;
  if (given) return { password: given, shown: 'as set in TRUNKLINE_ADMIN_PASSWORD' };
  const password = randomPassword();
  return { password, shown: password };
}
