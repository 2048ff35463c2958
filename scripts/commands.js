import { spawnSync } from 'node:child_process';

/** What it prints goes to standard error, since other programs read what `npm pack` writes to standard output. */
export function succeeds(command, folder = '.') {
  return spawnSync(command, { shell: true, cwd: folder, stdio: ['inherit', 2, 2] }).status === 0;
}

export function run(command, folder = '.') {
  if (succeeds(command, folder)) return;
  console.error(`"${command}" failed.`);
  process.exit(1);
}
