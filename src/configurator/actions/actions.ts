import { setImmediate } from 'node:timers/promises';
import type { FastifyBaseLogger } from 'fastify';
import type { Action } from '../../contract/action.ts';
import type { Database } from '../database/database.ts';
import { insertRow, rowsById, updateRow } from '../database/rows.ts';
import { reasonFor, Refusal } from '../refusal.ts';

/** Call it between batches with the part done, from 0 to 1. It also lets other requests through. */
export type ReportProgress = (done: number) => Promise<void>;

/** Long work that goes on after its request has been answered. */
export class Actions {
  readonly #db: Database;
  readonly #log: FastifyBaseLogger;
  /** The descriptions of those that may not run twice at once. */
  readonly #alone = new Set<string>();
  readonly #running = new Set<Promise<void>>();

  constructor(db: Database, log: FastifyBaseLogger) {
    this.#db = db;
    this.#log = log;
  }

  /** At start-up: whatever is still marked as running died with the last process. */
  async failInterrupted(): Promise<void> {
    const error = 'The server stopped before this was done. What it had finished is kept.';
    await this.#db
      .updateTable('action')
      .set({ state: 'FAILED', error })
      .where('state', '=', 'RUNNING')
      .execute();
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
    }).catch((error: unknown) => {
      onEnd?.();
      throw error;
    });
    void this.inBackground(this.#run(id, (report) => work(report).finally(onEnd)));
    return { id };
  }

  /** Refused while another of the same description runs. */
  startAlone(
    description: string,
    work: (report: ReportProgress) => Promise<string>,
  ): Promise<{ id: number }> {
    if (this.#alone.has(description))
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
