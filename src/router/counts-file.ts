import { z } from 'zod';
import { sharedCounts } from '../contract/routers/link.ts';
import type { CallCounts } from './call-counts.ts';
import { readJsonFile, writeJsonFile } from './json-file.ts';

const saved = sharedCounts.extend({ savedAt: z.number() });

/** What a router knew of the calls, for a start at which the configurator is away. */
export class CountsFile {
  readonly #file: string;
  readonly #counts: CallCounts;
  #lastSaved = '[]';

  constructor(file: string, counts: CallCounts) {
    this.#file = file;
    this.#counts = counts;
  }

  /** Without a readable file, the router starts from no calls. */
  async load(): Promise<void> {
    const found = await readJsonFile(this.#file, saved);
    if (!found) return;
    this.#counts.take(found, found.savedAt);
    this.#lastSaved = JSON.stringify(found.elements);
  }

  /** The same counts are not written again, so that they lapse in time after a restart too. */
  async save(isFresh: boolean): Promise<void> {
    const counts = this.#counts.toShared();
    const text = JSON.stringify(counts.elements);
    if (text === this.#lastSaved && !(isFresh && counts.elements.length > 0)) return;
    await writeJsonFile(this.#file, { ...counts, savedAt: Date.now() });
    this.#lastSaved = text;
  }
}
