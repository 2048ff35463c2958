/** What is done to an installation's files before anything uses them. */
import { sql } from 'kysely';
import { FIRST_OFFLINE_ID, plannedKinds } from '../../../contract/planning.ts';
import type { Log } from '../../../log/log.ts';
import type { CallTables } from '../../platform/database/call-tables.ts';
import {
  connect,
  connected,
  type Database,
  type WritableDatabase,
} from '../../platform/database/database.ts';
import { isSqlite, skipIdsTo } from '../../platform/database/ids.ts';
import { appliedMigrations, migrate } from '../../platform/database/migrate.ts';
import { callMigrations, migrations, type Migrations } from '../../platform/database/migration-files.ts';
import { CALL_DATA_APART, upgrade } from '../../platform/database/upgrade.ts';
import { setAsideIfDamaged } from '../../platform/folder/database-files.ts';
import { isSetUp, keyProblemOf, unusableKey } from '../../platform/folder/key-file.ts';
import { locationsOf, type Installation } from '../../platform/folder/installation.ts';
import { isKey, newKey, readKey, Vault, writeKey } from '../../platform/secrets/vault.ts';
import { backUpBefore } from '../backup/index.ts';

/** A file that was damaged or gone, and has been replaced by an empty one. */
export interface Loss {
  readonly identifier: string;
  readonly source: string;
  readonly name: string;
  readonly description: string;
}

export interface PrepareOptions {
  /** For a caller that is about to put the key right. If the file holds none, the vault has one that is not written down. */
  readonly acceptsAnyKey?: boolean;
  readonly log?: Log;
}

export async function prepare(
  installation: Installation,
  db: WritableDatabase,
  options: PrepareOptions,
): Promise<{ vault: Vault; losses: Loss[] }> {
  const applied = await appliedMigrations(db);
  const vault = await openVault(installation, db, options);
  const losses = applied.length > 0 ? setAsideDamaged(installation, applied) : [];
  const locations = locationsOf(installation);
  await connected(connect<CallTables>(locations.calls, { hasNoTimeout: true }), async (calls) => {
    const appliedToCalls = await appliedMigrations(calls, callMigrations, 'callMigration');
    if (isBehind(applied, migrations) || isBehind(appliedToCalls, callMigrations)) {
      options.log?.info({}, 'Backing up before the upgrade');
      await backUpBefore(installation, 'upgrade');
    }
    await upgrade(db, calls, options.log);
  });
  // Otherwise the file stays as large as it was with its calls.
  if (isSqlite(db) && applied.length > 0 && !applied.includes(CALL_DATA_APART)) await sql`vacuum`.execute(db);
  await connected(connect(locations.plan), async (plan) => {
    await migrate(plan);
    for (const kind of plannedKinds) await skipIdsTo(plan, kind, FIRST_OFFLINE_ID);
  });
  // A first start that was killed has lost nothing.
  return { vault, losses: (await isSetUp(db)) ? losses : [] };
}

function isBehind(applied: readonly string[], known: Migrations): boolean {
  return applied.length > 0 && applied.length < Object.keys(known).length;
}

async function openVault(
  installation: Installation,
  db: Database,
  { acceptsAnyKey = false }: PrepareOptions,
): Promise<Vault> {
  const { keyFile } = locationsOf(installation);
  const problem = await keyProblemOf(installation, db);
  if (problem !== undefined && !acceptsAnyKey) throw unusableKey(installation, problem);
  const stored = readKey(keyFile);
  const key = stored !== undefined && isKey(stored) ? stored : newKey();
  if (key !== stored && problem === undefined) writeKey(keyFile, key);
  return new Vault(key);
}

function setAsideDamaged(installation: Installation, applied: readonly string[]): Loss[] {
  const { plan, calls } = locationsOf(installation);
  const losses: Loss[] = [];
  const planLoss = setAsideIfDamaged(installation, plan, 'the planner starts empty', { isThorough: true });
  if (planLoss !== undefined)
    losses.push({ identifier: 'fault:plan', source: 'Planner', name: 'Plan lost', description: planLoss });
  const callLoss = setAsideIfDamaged(installation, calls, 'calls and statistics start empty');
  if (callLoss !== undefined && applied.includes(CALL_DATA_APART))
    losses.push({
      identifier: 'fault:call-data',
      source: 'Calls',
      name: 'Call data lost',
      description: callLoss,
    });
  return losses;
}
