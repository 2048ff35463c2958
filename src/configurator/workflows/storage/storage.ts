import { mkdirSync } from 'node:fs';
import { setFault } from '../../modules/alarms/index.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import { SINGLE_SERVER } from '../../platform/changes/cluster-sync.ts';
import { ChangeFeed } from '../../platform/changes/feed.ts';
import { PostgresClusterSync } from '../../platform/changes/postgres-cluster-sync.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import type { CallTables } from '../../platform/database/call-tables.ts';
import { connect, connected } from '../../platform/database/database.ts';
import { isCorruption } from '../../platform/database/sqlite-damage.ts';
import { checkDatabaseFile, damagedDatabase } from '../../platform/folder/database-files.ts';
import { locationsOf, type Installation } from '../../platform/folder/installation.ts';
import { Vault } from '../../platform/secrets/vault.ts';
import { prepare, type Loss, type PrepareOptions } from './prepare.ts';

export interface StorageOptions extends PrepareOptions {
  readonly warn?: (message: string) => void;
  /** For a server: SQLite's call data is worked on by threads of its own. */
  readonly usesThreads?: boolean;
}

/** PostgreSQL connections for reading the configuration, and connections or threads for reading call data. */
const READERS = 4;
const CALL_READERS = 2;

/**
 * Opens a data folder, making it if need be. A database that needs migrations is backed up first.
 * Before anything is written, it refuses a damaged database, and a key that is not that database's.
 */
export async function openStorage(
  folder: string,
  databaseUrl?: string,
  options: StorageOptions = {},
): Promise<Storage> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const installation = { folder, databaseUrl };
  const { live } = locationsOf(installation);
  checkDatabaseFile(installation);
  try {
    const { vault, losses } = await connected(connect(live, { hasNoTimeout: true }), (db) =>
      prepare(installation, db, options),
    );
    const storage = await connectAll(installation, vault, options);
    for (const loss of losses) {
      options.warn?.(loss.description);
      await reportLoss(storage, loss);
    }
    return storage;
  } catch (error) {
    throw 'file' in live && isCorruption(error) ? damagedDatabase(live.file, 'is damaged') : error;
  }
}

async function connectAll(
  installation: Installation,
  vault: Vault,
  { usesThreads }: StorageOptions,
): Promise<Storage> {
  const { live, plan, calls } = locationsOf(installation);
  const databases = {
    writer: connect(live),
    db: connect(live, { connections: READERS }),
    planDb: connect(plan),
    callWriter: connect<CallTables>(calls, { usesThreads }),
    callDb: connect<CallTables>(calls, { usesThreads, connections: CALL_READERS }),
  };
  const feed = new ChangeFeed();
  // On the writing connection, it cannot publish another server's change ahead of an earlier one of this server's.
  const clusterSync =
    installation.databaseUrl === undefined
      ? SINGLE_SERVER
      : await PostgresClusterSync.join(installation.databaseUrl, databases.writer, feed);
  async function close(): Promise<void> {
    await clusterSync.leave();
    for (const database of Object.values(databases)) await database.destroy();
  }
  return { ...installation, ...databases, vault, feed, clusterSync, close };
}

/** The alarm stays active until an operator clears it. */
function reportLoss(storage: Storage, { identifier, ...fault }: Loss): Promise<void> {
  return applyChange(storage, OBSERVED, (change) =>
    setFault(change, identifier, { ...fault, severity: 'WARNING' }),
  );
}
