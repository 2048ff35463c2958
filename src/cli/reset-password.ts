import { applyChange } from '../configurator/change/change.ts';
import { SYSTEM } from '../configurator/journal/record.ts';
import { resetPassword } from '../configurator/security/operators.ts';
import { closeStorage } from '../configurator/storage.ts';
import { checkIsInstalled, choosePassword, openDataFolder, type DataFlags } from './data-folder.ts';

export async function resetPasswordCommand(name: string, flags: DataFlags): Promise<void> {
  await checkIsInstalled(flags);
  const storage = await openDataFolder(flags);
  const { password, shown } = choosePassword();
  await applyChange(storage, SYSTEM, (change) => resetPassword(change, name, password));
  await closeStorage(storage);
  console.log(`User name: ${name}\nPassword: ${shown}`);
}
