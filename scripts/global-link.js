import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

/**
 * To install from a git URL, npm clones it and runs "npm install" there, and wrongly passes --global on.
 * That puts a link to the clone where the package is to go. npm then unpacks through the link and deletes the clone,
 * which leaves nothing installed. So the link is replaced by the empty folder that npm had made.
 *
 * Making the link also deletes any dependency that npm has unpacked by then. That is why package.json has
 * "bundleDependencies": npm unpacks a package that has some before it starts on the other dependencies.
 */
export function removeLinkToTemporaryClone() {
  const prefix = process.env.npm_config_global_prefix;
  const clone = realpathSync('.');
  if (prefix === undefined || !basename(clone).startsWith('git-clone')) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'trunkline');
  if (!existsSync(installed) || !lstatSync(installed).isSymbolicLink()) return;
  if (realpathSync(installed) !== clone) return;
  unlinkSync(installed);
  mkdirSync(installed);
}
