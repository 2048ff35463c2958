import { mkdirSync, truncateSync } from 'node:fs';
import { join, resolve } from 'node:path';
import Sqlite from 'better-sqlite3';
import { isCorruption } from '../configurator/platform/database/sqlite-damage.ts';
import { attempt, Failure } from './failure.ts';

const LOCK_FILE = 'trunkline.lock';

/** Two that start at the same moment can each be in the other's way for an instant. */
const WAIT_MS = 1000;

/** A connection that is garbage collected closes, and would give up its lock. */
const held: Sqlite.Database[] = [];

/** Node.js cannot lock a file, but SQLite can. The transaction writes nothing, and is never ended. */
function tryToLock(file: string): boolean {
  const database = new Sqlite(file, { timeout: WAIT_MS });
  try {
    database.exec('pragma journal_mode = memory; begin exclusive');
    held.push(database);
    return true;
  } catch (error) {
    database.close();
    if (error instanceof Sqlite.SqliteError && error.code === 'SQLITE_BUSY') return false;
    if (!isCorruption(error)) throw error;
    // What the file holds means nothing.
    truncateSync(file);
    return tryToLock(file);
  }
}

/** Keeps other servers, routers and restores out of a folder. The operating system lets go when this process ends, however it ends. */
export async function lockFolder(folder: string, advice: string): Promise<void> {
  const isLocked = await attempt(
    `use the data folder ${resolve(folder)}`,
    'Choose another with --data.',
    () => {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      return tryToLock(join(folder, LOCK_FILE));
    },
  );
  if (!isLocked)
    throw new Failure(`Another Trunkline process is using the data folder ${resolve(folder)}. ${advice}`);
}
