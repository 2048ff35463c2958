import { join } from 'node:path';
import type { DatabaseLocation } from '../database/database.ts';

/** Where an installation keeps its data. */
export interface Installation {
  readonly folder: string;
  /** PostgreSQL's. Without it, the databases are files in the folder. */
  readonly databaseUrl?: string | undefined;
}

const DATABASE_FILE = 'trunkline.db';

export function locationsOf({
  folder,
  databaseUrl: url,
}: Installation): Record<'live' | 'plan' | 'calls', DatabaseLocation> & { keyFile: string } {
  return {
    live: url === undefined ? { file: join(folder, DATABASE_FILE) } : { url },
    plan: url === undefined ? { file: join(folder, 'plan.db') } : { url, schema: 'trunkline_plan' },
    calls: url === undefined ? { file: join(folder, 'calls.db') } : { url, schema: 'trunkline_calls' },
    keyFile: join(folder, 'secret.key'),
  };
}

/** A path in the installation's `backups` folder, which ends in the time. */
export function backupPathFor({ folder }: Installation, label: string): string {
  return join(folder, 'backups', `${label}-${new Date().toISOString().replace(/\D/g, '')}`);
}
