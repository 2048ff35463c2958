import { chmodSync, existsSync, lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** The mode's bits for the group and for everyone else. */
const OTHERS = 0o077;

/** `--data` may name a folder that holds other files too, and those are left alone. */
const OWN_NAMES =
  /^((trunkline|plan|calls)\.db|secret\.key|client\.log|snapshot\.jsonl|(trunkline\.lock|backups|router|records)$)/;

/** It covers every thread, and the files that SQLite makes by itself. */
export function makeNewFilesPrivate(): void {
  process.umask(OTHERS);
}

function makePrivate(path: string, warn: (message: string) => void): void {
  try {
    const found = lstatSync(path);
    if (found.isSymbolicLink()) return;
    if (found.mode & OTHERS) chmodSync(path, found.mode & 0o700);
    if (found.isDirectory()) for (const name of readdirSync(path)) makePrivate(join(path, name), warn);
  } catch (error) {
    if (existsSync(path))
      warn(`Others may be able to read ${path}, and that cannot be changed: ${String(error)}`);
  }
}

/** For a folder that was copied here, or written with a laxer mask. */
export function makeExistingFilesPrivate(folder: string, warn: (message: string) => void): void {
  for (const name of readdirSync(folder)) if (OWN_NAMES.test(name)) makePrivate(join(folder, name), warn);
}
