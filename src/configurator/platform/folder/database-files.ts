import { existsSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { DatabaseLocation } from '../database/database.ts';
import { damageOf } from '../database/sqlite-damage.ts';
import { backupPathFor, locationsOf, type Installation } from './installation.ts';
import { UnusableData } from './unusable-data.ts';

/** A first start makes these only once its database has tables. */
const SIGNS_OF_USE = ['plan.db', 'backups', 'client.log', join('router', 'snapshot.jsonl')];

function hasBeenUsed(folder: string): boolean {
  return SIGNS_OF_USE.some((name) => existsSync(join(folder, name)));
}

export function damagedDatabase(file: string, damage: string): UnusableData {
  const otherCause = damage === 'is missing' ? ' If its data is in PostgreSQL, give --database.' : '';
  return new UnusableData(
    `${resolve(file)} ${damage}, in a data folder that has been used. Put a whole copy back, or run "trunkline restore FILE" with a backup.${otherCause}`,
  );
}

/** Refuses a SQLite database that is damaged or gone. A first start that was killed may have left one with nothing in it. */
export function checkDatabaseFile(installation: Installation, { isThorough = false } = {}): void {
  const { live, keyFile } = locationsOf(installation);
  if (!('file' in live)) return;
  const damage = damageOf(live.file, { isThorough });
  if (damage === undefined) return;
  // A key may be put into a new folder beforehand. Otherwise it is made after the database's first page.
  const isEmptied = existsSync(keyFile) && statSync(live.file, { throwIfNoEntry: false })?.size === 0;
  const mayBeNew = damage === 'is missing' || damage === 'is empty' || damage === 'holds no tables';
  if (!mayBeNew || isEmptied || hasBeenUsed(installation.folder)) throw damagedDatabase(live.file, damage);
}

/** Moves files, with their write-ahead logs, to a new folder in `backups`, in case something can be saved from them. Gives that folder. */
export function setAside(installation: Installation, files: readonly string[]): string | undefined {
  const present = files.flatMap((file) => [`${file}-wal`, `${file}-shm`, file]).filter(existsSync);
  if (present.length === 0) return undefined;
  const folder = backupPathFor(installation, 'damaged');
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (const file of present) renameSync(file, join(folder, basename(file)));
  return folder;
}

/**
 * The network runs without its plan and its call data, so a damaged file makes way for an empty one. Gives a sentence
 * if it did. `outcome` says what that means.
 */
export function setAsideIfDamaged(
  installation: Installation,
  location: DatabaseLocation,
  outcome: string,
  { isThorough = false } = {},
): string | undefined {
  if (!('file' in location)) return undefined;
  const damage = damageOf(location.file, { isThorough });
  if (damage === undefined) return undefined;
  const kept = setAside(installation, [location.file]);
  const whereKept = kept === undefined ? '' : ` What was left of it is in ${resolve(kept)}.`;
  return `${resolve(location.file)} ${damage}, so ${outcome}. The live network is not affected.${whereKept}`;
}
