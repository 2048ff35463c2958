import { setImmediate } from 'node:timers/promises';
import type { Action } from '../../../contract/action.ts';
import type { Log } from '../../../log/log.ts';
import type { ClusterSync } from '../changes/cluster-sync.ts';
import type { Storage } from '../changes/storage.ts';
import type { Database, WritableDatabase } from '../database/database.ts';
import { insertRow, rowsById, rowsWhere, updateRow } from '../database/rows.ts';
import { reasonFor, Refusal } from '../refusal.ts';

/** Call it between batches with the part done, from 0 to 1. It also lets other requests through. */
export type ReportProgress = (done: number) => Promise<void>;

export const INTERRUPTED = 'The server stopped before this was done. What it had finished is kept.';

const MOST_KEPT = 1000;

/** Long work that goes on after its request has been answered. */
export class Actions {
  readonly #db: WritableDatabase;
  readonly #clusterSync: ClusterSync;
  readonly #log: Log;
  /** The descriptions of those that may not run twice at once. */
  readonly #alone = new Set<string>();
  readonly #running = new Set<Promise<void>>();

  constructor({ writer, clusterSync }: Storage, log: Log) {
    this.#clusterSync = clusterSync;
    this.#db = writer;
    this.#log = log;
  }

  /** Fails those whose process has died. `includingOwn` is for start-up, when none of this one's can be running. */
  async failInterrupted({ includingOwn = false } = {}): Promise<void> {
    const running = await rowsWhere(this.#db, 'action', 'state', ['RUNNING']);
    const living = await this.#clusterSync.livingIds(this.#db);
    for (const { id, ownerId } of running) {
      if (living.includes(ownerId) && !(includingOwn && ownerId === this.#clusterSync.ownId)) continue;
      await this.#db
        .updateTable('action')
        .set({ state: 'FAILED', error: INTERRUPTED })
        .where('id', '=', id)
        .where('state', '=', 'RUNNING')
        .execute();
    }
  }

  /** The work's result is a sentence that says what was done. `onEnd` is called however it ends, or if it cannot start. */
  async start(
    description: string,
    work: (report: ReportProgress) => Promise<string>,
    onEnd?: () => void,
  ): Promise<{ id: number }> {
    const id = await insertRow(this.#db, 'action', {
      description,
      state: 'RUNNING',
      progress: 0,
      error: null,
      ownerId: this.#clusterSync.ownId,
    }).catch((error: unknown) => {
      onEnd?.();
      throw error;
    });
    void this.inBackground(this.#run(id, (report) => work(report).finally(onEnd)));
    return { id };
  }

  /** Refused while another of the same description runs. */
  async startAlone(
    description: string,
    work: (report: ReportProgress) => Promise<string>,
  ): Promise<{ id: number }> {
    const elsewhere = await runningElsewhere(this.#db, this.#clusterSync);
    if (this.#alone.has(description) || elsewhere.includes(description))
      throw new Refusal('busy', `${description} is already under way. Wait for it to end.`);
    this.#alone.add(description);
    return this.start(description, work, () => this.#alone.delete(description));
  }

  /** For work that nobody may be waiting for. A failure is logged, and the server waits for it before it stops. */
  inBackground(work: Promise<unknown>): Promise<void> {
    const running: Promise<void> = work
      .then(
        () => undefined,
        (error: unknown) => this.#log.error({ err: error }, 'Work in the background failed'),
      )
      .finally(() => this.#running.delete(running));
    this.#running.add(running);
    return running;
  }

  async get(id: number): Promise<Action> {
    const [row] = await rowsById(this.#db, 'action', [id]);
    if (!row) throw new Refusal('notFound', `There is no action with the id ${id}.`);
    return { ...row, error: row.error ?? undefined };
  }

  /** Whoever started one has long since had its result. */
  async dropOld(kept = MOST_KEPT): Promise<void> {
    const newest = this.#db.selectFrom('action').select('id').orderBy('id', 'desc').limit(kept);
    await this.#db
      .deleteFrom('action')
      .where('state', '<>', 'RUNNING')
      .where('id', 'not in', newest)
      .execute();
  }

  async finished(): Promise<void> {
    await Promise.all(this.#running);
  }

  async #run(id: number, work: (report: ReportProgress) => Promise<string>): Promise<void> {
    try {
      await setImmediate();
      let progress = 0;
      const description = await work(async (done) => {
        if (Math.floor(done * 100) > progress)
          await updateRow(this.#db, 'action', id, { progress: (progress = Math.floor(done * 100)) });
        await setImmediate();
      });
      await updateRow(this.#db, 'action', id, { state: 'DONE', progress: 100, description });
    } catch (cause) {
      if (!(cause instanceof Refusal)) this.#log.error({ err: cause }, 'An action failed');
      await updateRow(this.#db, 'action', id, { state: 'FAILED', error: reasonFor(cause) });
    }
  }
}

/** The descriptions of the actions that other configurators are running. */
export async function runningElsewhere(db: Database, { ownId }: ClusterSync): Promise<string[]> {
  const running = await rowsWhere(db, 'action', 'state', ['RUNNING']);
  return running.filter(({ ownerId }) => ownerId !== ownId).map(({ description }) => description);
}
