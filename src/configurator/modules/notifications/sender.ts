import { setTimeout } from 'node:timers/promises';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import { rowsById } from '../../platform/database/rows.ts';
import type { Platform } from '../../platform/platform.ts';
import type { Message } from './message.ts';
import { countWaiting, firstWaiting } from './queue.ts';
import { noteAttempt } from './retry.ts';
import { transmit } from './transmit.ts';

/** Each channel sends one message at a time, in the queue's order. A slow channel holds up no other. */
export class Sender {
  readonly #platform: Platform;
  readonly #busy = new Map<number, Promise<void>>();
  #failure: Error | undefined;

  constructor(platform: Platform) {
    this.#platform = platform;
  }

  /** It does not wait for the sending, so it throws what went wrong since it was last called. */
  async start(clock = (): Date => new Date()): Promise<void> {
    for (const id of (await countWaiting(this.#platform.db)).keys()) {
      if (this.#busy.has(id)) continue;
      const sending = this.#sendAll(id, clock)
        .catch((error: unknown) => void (this.#failure = error as Error))
        .finally(() => this.#busy.delete(id));
      this.#busy.set(id, sending);
    }
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) throw failure;
  }

  async finished(): Promise<void> {
    await Promise.all(this.#busy.values());
  }

  async #sendAll(id: number, clock: () => Date): Promise<void> {
    const platform = this.#platform;
    while (platform.clusterSync.isLeader && !platform.stopping.aborted) {
      const [channel] = await rowsById(platform.db, 'channel', [id]);
      const row = channel?.enabled ? await firstWaiting(platform.db, id) : undefined;
      if (!channel || !row || (row.nextAttemptAt ?? '') > clock().toISOString()) return;
      const outcome = await transmit(platform, channel, row.message as Message, clock());
      await this.#note(id, () =>
        applyChange(platform, OBSERVED, (change) => noteAttempt(change, row, outcome), clock()),
      );
    }
  }

  /** While an attempt cannot be noted, as on a full disk, its message would be sent again every second. */
  async #note(id: number, write: () => Promise<void>): Promise<void> {
    const { stopping, log } = this.#platform;
    for (let failures = 0; ; failures++) {
      try {
        await write();
        return;
      } catch (error) {
        if (failures === 0) log.error({ channel: id, err: error }, 'A delivery could not be recorded');
        if (stopping.aborted) return;
        await rest(5000, stopping);
      }
    }
  }
}

/** Ends early when the configurator stops. */
export async function rest(milliseconds: number, signal: AbortSignal): Promise<void> {
  await setTimeout(milliseconds, undefined, { signal }).catch(() => undefined);
}
