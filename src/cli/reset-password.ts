import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { applyChange } from '../configurator/change/change.ts';
import { SYSTEM } from '../configurator/journal/record.ts';
import { resetPassword } from '../configurator/security/operators.ts';
import { closeStorage, DATABASE_FILE } from '../configurator/storage.ts';
import { choosePassword, openDataFolder } from './data-folder.ts';
import { Failure } from './failure.ts';

export async function resetPasswordCommand(name: string, { data }: { readonly data: string }): Promise<void> {
  if (!existsSync(join(data, DATABASE_FILE))) {
    throw new Failure(`There is no database in ${resolve(data)}. Name its folder with --data.`);
  }
  const storage = await openDataFolder(data);
  const { password, shown } = choosePassword();
  await applyChange(storage, SYSTEM, (change) => resetPassword(change, name, password));
  await closeStorage(storage);
  console.log(`User name: ${name}\nPassword: ${shown}`);
}
