import type { AnswerTimes } from '../../../contract/routers/answer-times.ts';

/** After this the router has stopped, or reports to another configurator. */
const STALE_MS = 60_000;

/** What each router said at its last check-in with this configurator. It is kept in memory only. */
export class ReportedAnswerTimes {
  readonly #reports = new Map<number, { readonly times: AnswerTimes; readonly at: number }>();

  set(routerId: number, times: AnswerTimes | undefined, now = Date.now()): void {
    for (const [id, { at }] of this.#reports) if (now - at > STALE_MS) this.#reports.delete(id);
    if (times) this.#reports.set(routerId, { times, at: now });
    else this.#reports.delete(routerId);
  }

  get(routerId: number): AnswerTimes | undefined {
    return this.#reports.get(routerId)?.times;
  }
}
