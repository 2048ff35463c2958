import type { z } from 'zod';
import type { AlarmRecord, ExternalAlarm } from '../../../contract/alarms/alarm.ts';
import { applyChange, OBSERVED, type Change } from '../../platform/changes/change.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import { Refusal } from '../../platform/refusal.ts';
import { checkReferences } from '../../platform/resources/store.ts';
import { reportAlarm } from './life-cycle.ts';
import { sourceNodes } from './source-nodes.ts';

/** Enough to keep up with a storm, and few enough that other requests get their turn in between. */
const MOST_REPORTS_PER_CHANGE = 250;

interface QueuedAlarm {
  /** What `body` was read with, so that a refusal can name its place. */
  readonly schema: z.ZodType | undefined;
  readonly body: ExternalAlarm | ExternalAlarm[];
  readonly resolve: (records: AlarmRecord[]) => void;
  readonly reject: (error: unknown) => void;
}

/** Requests that arrive together share one transaction, and so one wait for the disk. Each is answered after it. */
export class AlarmInbox {
  readonly #storage: Storage;
  readonly #waiting: QueuedAlarm[] = [];
  #isBusy = false;

  constructor(storage: Storage) {
    this.#storage = storage;
  }

  receive(schema: QueuedAlarm['schema'], body: QueuedAlarm['body']): Promise<AlarmRecord[]> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ schema, body, resolve, reject });
      this.#schedule();
    });
  }

  #schedule(): void {
    if (this.#isBusy || this.#waiting.length === 0) return;
    this.#isBusy = true;
    setImmediate(() => {
      void this.#deliver(this.#nextBatch()).finally(() => {
        this.#isBusy = false;
        this.#schedule();
      });
    });
  }

  #nextBatch(): QueuedAlarm[] {
    let reports = 0;
    const last = this.#waiting.findIndex(
      ({ body }) => (reports += [body].flat().length) >= MOST_REPORTS_PER_CHANGE,
    );
    return this.#waiting.splice(0, last < 0 ? Infinity : last + 1);
  }

  async #deliver(batch: readonly QueuedAlarm[]): Promise<void> {
    try {
      const answers = await applyChange(this.#storage, OBSERVED, async (change) => {
        const given: (() => void)[] = [];
        const withNode = await sourceNodes(change.db);
        for (const queued of batch) given.push(await answerTo(change, queued, withNode));
        return given;
      });
      for (const answer of answers) answer();
    } catch (error) {
      for (const { reject } of batch) reject(error);
    }
  }
}

/** A queued alarm is checked whole before any of it is written, so refusing it leaves the shared transaction sound. */
async function answerTo(
  change: Change,
  { schema, body, resolve, reject }: QueuedAlarm,
  withNode: (report: ExternalAlarm) => Promise<ExternalAlarm>,
): Promise<() => void> {
  try {
    await checkReferences(change.db, schema, body);
  } catch (error) {
    if (error instanceof Refusal) return () => reject(error);
    throw error;
  }
  const records: AlarmRecord[] = [];
  for (const report of [body].flat()) records.push(await reportAlarm(change, await withNode(report)));
  return () => resolve(records);
}
