import { z } from 'zod';
import { sharedListing } from '../contract/limits/guard-callers.ts';
import type { GuardedCallers } from './guarded-callers.ts';
import { readJsonFile, writeJsonFile } from './json-file.ts';

/** The blocked and reported callers, for a start at which the configurator is away. */
export class CallersFile {
  readonly #file: string;
  readonly #callers: GuardedCallers;
  #savedRevision = 0;

  constructor(file: string, callers: GuardedCallers) {
    this.#file = file;
    this.#callers = callers;
  }

  async load(): Promise<void> {
    this.#callers.takeListings((await readJsonFile(this.#file, z.array(sharedListing))) ?? [], Date.now());
    this.#savedRevision = this.#callers.revision;
  }

  async save(): Promise<void> {
    const { revision } = this.#callers;
    if (revision === this.#savedRevision) return;
    await writeJsonFile(this.#file, this.#callers.listingsAt(Date.now()));
    this.#savedRevision = revision;
  }
}
