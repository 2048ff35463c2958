import type { Log } from '../../log/log.ts';
import type { Storage } from './changes/storage.ts';
import type { Trust } from './clients/trust.ts';
import type { Actions } from './jobs/actions.ts';

/** What every module may use. It knows nothing of any module. */
export interface Platform extends Storage {
  readonly log: Log;
  readonly trust: Trust;
  readonly actions: Actions;
  /** Serve only what the guide has. */
  readonly strictApi: boolean;
  /** Aborts when the configurator begins to stop. */
  readonly stopping: AbortSignal;
}
