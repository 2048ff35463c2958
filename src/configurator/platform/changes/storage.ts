import type { CallDatabase, WritableCallDatabase } from '../database/call-tables.ts';
import type { Database, WritableDatabase } from '../database/database.ts';
import type { Installation } from '../folder/installation.ts';
import type { Vault } from '../secrets/vault.ts';
import type { ClusterSync } from './cluster-sync.ts';
import type { ChangeFeed } from './feed.ts';

/** The linter refuses a value of this type inside a change, where only the change's own `db` sees what it has written. */
interface OutsideChanges {
  readonly isOutsideChanges?: true;
}

/** An installation's open databases. */
export interface Storage extends Installation {
  /** For reading. It has connections of its own, so it never waits for a change. */
  readonly db: Database & OutsideChanges;
  /** The one connection that writes. Use it directly only for what is not journalled, nor sent to browsers or routers. */
  readonly writer: WritableDatabase & OutsideChanges;
  /** The planner's copy of the tables. */
  readonly planDb: WritableDatabase;
  readonly callDb: CallDatabase;
  readonly callWriter: WritableCallDatabase;
  readonly feed: ChangeFeed;
  readonly clusterSync: ClusterSync;
  readonly vault: Vault;
  readonly close: () => Promise<void>;
}
