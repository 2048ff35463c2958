import type { FastifyBaseLogger } from 'fastify';
import type { Siblings } from './change/siblings.ts';

const STANDBY_MS = 1000;

export interface Chore {
  /** Runs it again as soon as it can, instead of after its pause. */
  readonly wake: () => void;
}

/** Work that is done again and again while the server runs. No chore overlaps itself, and a failure does not end it. */
export class Chores {
  readonly #log: FastifyBaseLogger;
  readonly #stopping: AbortSignal;
  readonly #running: Promise<void>[] = [];

  readonly #siblings: Siblings;

  constructor(log: FastifyBaseLogger, stopping: AbortSignal, siblings: Siblings) {
    this.#siblings = siblings;
    this.#log = log;
    this.#stopping = stopping;
  }

  /** Of the configurators on one database, only the leader runs it. */
  repeat(name: string, pauseMs: number, work: () => Promise<unknown>): Chore {
    return this.repeatHere(name, pauseMs, () =>
      this.#siblings.isLeader ? work() : Promise.resolve(STANDBY_MS),
    );
  }

  /** It runs at once. The work may give the pause before its next run, in place of the usual one. */
  repeatHere(name: string, pauseMs: number, work: () => Promise<unknown>): Chore {
    let wake = (): void => undefined;
    const run = async (): Promise<void> => {
      while (!this.#stopping.aborted) {
        const woken = new Promise<void>((resolve) => (wake = resolve));
        const asked = await work().catch((error: unknown) =>
          this.#log.error({ err: error }, `${name} failed`),
        );
        const timer = setTimeout(wake, typeof asked === 'number' ? asked : pauseMs);
        await woken;
        clearTimeout(timer);
      }
    };
    this.#stopping.addEventListener('abort', () => wake());
    this.#running.push(run());
    return { wake: () => wake() };
  }

  async finished(): Promise<void> {
    await Promise.all(this.#running);
  }
}
