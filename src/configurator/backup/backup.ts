/** A backup is one SQLite file: the database's own tables, and a table that holds the plan and the secrets' key. */

import { chmod, mkdir, mkdtemp, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { sql } from 'kysely';
import { pick } from '../../contract/collections.ts';
import { copyRows } from '../database/copy.ts';
import { connect, connected, type Place } from '../database/database.ts';
import { appliedMigrations, migrate } from '../database/migrate.ts';
import { migrations } from '../database/migrations/index.ts';
import { untyped } from '../database/rows.ts';

/** Where an installation keeps its data. */
export interface Site {
  readonly folder: string;
  /** PostgreSQL's. Without it, the databases are files in the folder. */
  readonly databaseUrl?: string | undefined;
}

const DATABASE_FILE = 'trunkline.db';

export function placesOf({ folder, databaseUrl: url }: Site): { live: Place; plan: Place; keyFile: string } {
  return {
    live: url === undefined ? { file: join(folder, DATABASE_FILE) } : { url },
    plan: url === undefined ? { file: join(folder, 'plan.db') } : { url, schema: 'trunkline_plan' },
    keyFile: join(folder, 'secret.key'),
  };
}

/** Beside the data, since the system's own temporary folder may be small or open to others. */
export async function inScratchFolder<Result>(
  within: string,
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(join(within, '.trunkline-'));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** With the migrations that the source has, so that it can be taken before an upgrade. */
function copyToFile(place: Place, file: string): Promise<void> {
  return connected(connect(place, { isSnapshot: true }), (source) =>
    connected(connect({ file }), (target) =>
      source.transaction().execute(async (from) => {
        await migrate(target, pick(migrations, await appliedMigrations(from)));
        await target.transaction().execute((to) => copyRows(from, to));
      }),
    ),
  );
}

/** It may run while servers do. The file appears only when it is whole. */
export function writeBackup(site: Site, file: string): Promise<void> {
  const { live, plan, keyFile } = placesOf(site);
  return inScratchFolder(dirname(file), async (scratch) => {
    const [whole, planFile] = [join(scratch, 'live.db'), join(scratch, 'plan.db')];
    await copyToFile(live, whole);
    await copyToFile(plan, planFile);
    const parts = { key: await readFile(keyFile, 'utf8'), plan: await readFile(planFile, 'base64') };
    await connected(connect({ file: whole }), async (db) => {
      await sql`create table "backupPart" (key text, plan text)`.execute(db);
      await untyped(db).insertInto('backupPart').values(parts).execute();
    });
    await chmod(whole, 0o600);
    await rename(whole, file);
  });
}

/** Into the site's `backups` folder. Gives the file. */
export async function backUpBefore(site: Site, step: string): Promise<string> {
  const folder = join(site.folder, 'backups');
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const file = join(folder, `before-${step}-${new Date().toISOString().replace(/\D/g, '')}.db`);
  await writeBackup(site, file);
  return file;
}
