/** Installs what a lock file asks for, and compiles SQLite, each only if that is still to be done. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './commands.js';

/** npm hands its own flags down to scripts as variables. Those of `npm install --global` or `npm pack --dry-run` must not apply here. */
const HERE = '--global=false --location=project --dry-run=false --json=false --no-audit --no-fund';

function readJson(file) {
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

/** Packages that the lock file does not list do no harm. An optional one may be for another platform. */
export function satisfiesLockFile(folder) {
  return Object.entries(readJson(join(folder, 'package-lock.json')).packages).every(([path, locked]) => {
    const installed = readJson(join(folder, path, 'package.json'));
    return path === '' || (installed ? installed.version === locked.version : locked.optional === true);
  });
}

/** It runs no install scripts, since building needs none. It leaves alone what is right already, such as a compiled SQLite. */
export function installPackages(folder) {
  if (satisfiesLockFile(folder)) return;
  console.error('Installing dependencies.');
  run(`npm install --no-save --include=dev --ignore-scripts --prefer-offline --prefix . ${HERE}`, folder);
}

/** The addon fails to load if it was never built, or was built for another version of Node.js. */
export function compileSqlite() {
  if (spawnSync(process.execPath, ['-e', 'require("better-sqlite3")(":memory:")']).status === 0) return;
  console.error('Setting up SQLite. This takes a few minutes if it has to be compiled.');
  run(`npm rebuild better-sqlite3 --ignore-scripts=false --prefix . ${HERE}`);
}
