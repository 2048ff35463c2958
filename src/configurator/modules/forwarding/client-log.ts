import { appendFileSync, renameSync, statSync } from 'node:fs';
import { MEBIBYTE } from '../../../contract/operation.ts';
import type { Actor } from '../../platform/changes/journal-entry.ts';
import { Refusal } from '../../platform/refusal.ts';

const LARGEST_FILE = 5 * MEBIBYTE;
export const MOST_MESSAGES_PER_MINUTE = 60;

/** Errors from browsers, a line of JSON each. When the file is full it replaces the one before it. */
export class ClientLog {
  readonly #file: string;
  readonly #counts = new Map<string, number>();
  #minute = 0;

  constructor(file: string) {
    this.#file = file;
  }

  write({ name, address }: Actor, message: string): void {
    const now = new Date();
    if (now.getTime() - this.#minute >= 60_000) {
      this.#minute = now.getTime();
      this.#counts.clear();
    }
    const count = (this.#counts.get(name) ?? 0) + 1;
    this.#counts.set(name, count);
    if (count > MOST_MESSAGES_PER_MINUTE) {
      throw new Refusal(
        'tooManyRequests',
        `Each caller may log ${MOST_MESSAGES_PER_MINUTE} messages a minute.`,
        { retryAfterSeconds: 60 },
      );
    }
    if ((statSync(this.#file, { throwIfNoEntry: false })?.size ?? 0) >= LARGEST_FILE)
      renameSync(this.#file, `${this.#file}.1`);
    appendFileSync(this.#file, `${JSON.stringify({ time: now, operator: name, address, message })}\n`);
  }
}
