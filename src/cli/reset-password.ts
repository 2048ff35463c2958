import { resetPassword } from '../configurator/modules/access/index.ts';
import { applyChange } from '../configurator/platform/changes/change.ts';
import { SYSTEM } from '../configurator/platform/changes/journal-entry.ts';
import { checkIsInstalled, choosePassword, openDataFolder, type DataFlags } from './data-folder.ts';

export async function resetPasswordCommand(name: string, flags: DataFlags): Promise<void> {
  await checkIsInstalled(flags);
  const storage = await openDataFolder(flags);
  const { password, shown } = choosePassword();
  await applyChange(storage, SYSTEM, (change) => resetPassword(change, name, password));
  await storage.close();
  console.log(`User name: ${name}\nPassword: ${shown}`);
}
