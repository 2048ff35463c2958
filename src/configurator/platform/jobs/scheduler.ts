import type { Kind } from '../../../contract/kinds.ts';
import type { Log } from '../../../log/log.ts';
import type { ClusterSync } from '../changes/cluster-sync.ts';
import type { ChangeEvent, ChangeFeed } from '../changes/feed.ts';

const STANDBY_MS = 1000;

/** Work that is done at the start, and then again and again while the server runs. */
export interface Job {
  readonly name: string;
  readonly pauseMs: number;
  /** It may give the pause before its next run, in place of the usual one. */
  readonly run: () => Promise<unknown>;
  /** Otherwise, of the configurators on one database, only the leader runs it. */
  readonly onEveryServer?: boolean;
  /** The changes after which it runs without waiting out its pause. */
  readonly wakesOn?: (event: ChangeEvent) => boolean;
}

export function changeTo(...kinds: readonly Kind[]): (event: ChangeEvent) => boolean {
  return ({ transitions }) => transitions.some(({ subject }) => kinds.includes(subject.kind));
}

interface Needs {
  readonly log: Log;
  readonly stopping: AbortSignal;
  readonly clusterSync: ClusterSync;
  readonly feed: ChangeFeed;
}

/** No job overlaps itself, and a failure does not end it. Of several failures in a row, only the first is logged. */
export class Scheduler {
  readonly #needs: Needs;
  readonly #running: Promise<void>[] = [];

  constructor(needs: Needs) {
    this.#needs = needs;
  }

  start(job: Job): void {
    this.#running.push(this.#repeat(job));
  }

  async finished(): Promise<void> {
    await Promise.all(this.#running);
  }

  async #repeat({ name, pauseMs, run, onEveryServer = false, wakesOn }: Job): Promise<void> {
    const { log, stopping, clusterSync, feed } = this.#needs;
    let wake = (): void => undefined;
    stopping.addEventListener('abort', () => wake());
    if (wakesOn) feed.subscribe((event) => (wakesOn(event) ? wake() : undefined));
    let failures = 0;
    async function runAndLog(): Promise<unknown> {
      try {
        const result = await run();
        if (failures > 0) log.info({ job: name, failures }, 'A job works again');
        failures = 0;
        return result;
      } catch (error) {
        if (failures++ === 0) log.error({ job: name, err: error }, 'A job failed');
        return undefined;
      }
    }
    while (!stopping.aborted) {
      const woken = new Promise<void>((resolve) => (wake = resolve));
      const asked = onEveryServer || clusterSync.isLeader ? await runAndLog() : STANDBY_MS;
      const timer = setTimeout(wake, typeof asked === 'number' ? asked : pauseMs);
      await woken;
      clearTimeout(timer);
    }
  }
}
