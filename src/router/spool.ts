import { mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

const LARGEST_SPOOL = 1024 ** 3;
const ENDING = '.jsonl';

/** Batches that the configurator has yet to take, a file each, the oldest first. */
export class Spool {
  readonly #folder: string;
  readonly #warn: (message: string) => void;
  /** The size of each, by its key. */
  readonly #waiting = new Map<string, number>();
  /** Those that the disk would not take. They are handed over from memory. */
  readonly #unwritten = new Map<string, string>();
  #size = 0;
  #writing: Promise<void> = Promise.resolve();

  constructor(folder: string, warn: (message: string) => void) {
    this.#folder = folder;
    this.#warn = warn;
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    for (const name of readdirSync(folder).sort()) {
      if (name.endsWith(ENDING)) this.#note(name.slice(0, -ENDING.length), statSync(join(folder, name)).size);
      else rmSync(join(folder, name));
    }
  }

  /** It resolves once this batch, and each before it, can be read. */
  add(key: string, text: string): Promise<void> {
    return (this.#writing = this.#writing.then(async () => {
      const file = this.#fileOf(key);
      try {
        await writeFile(`${file}.new`, text);
        await rename(`${file}.new`, file);
      } catch (error) {
        this.#warn(
          `Call records cannot be written to ${this.#folder}, and are held in memory: ${String(error)}`,
        );
        this.#unwritten.set(key, text);
      }
      this.#note(key, text.length);
      for (const oldest of this.#waiting.keys()) {
        if (this.#size <= LARGEST_SPOOL) break;
        this.#warn('1 GiB of call records is waiting for the configurator. The oldest are being dropped.');
        await this.remove(oldest).catch(() => undefined);
      }
    }));
  }

  written(): Promise<void> {
    return this.#writing;
  }

  get oldest(): string | undefined {
    return this.#waiting.keys().next().value;
  }

  /** A file that cannot be read must not hold up the rest. It is left on disk, and tried again at the next start. */
  async read(key: string): Promise<Buffer | string | undefined> {
    try {
      return this.#unwritten.get(key) ?? (await readFile(this.#fileOf(key)));
    } catch (error) {
      if (this.#forget(key))
        this.#warn(`A batch of call records cannot be read, and is passed over: ${String(error)}`);
      return undefined;
    }
  }

  async remove(key: string): Promise<void> {
    if (this.#forget(key) && !this.#unwritten.delete(key)) await rm(this.#fileOf(key), { force: true });
  }

  /** False if it was not waiting. */
  #forget(key: string): boolean {
    this.#size -= this.#waiting.get(key) ?? 0;
    return this.#waiting.delete(key);
  }

  #note(key: string, size: number): void {
    this.#waiting.set(key, size);
    this.#size += size;
  }

  #fileOf(key: string): string {
    return join(this.#folder, key + ENDING);
  }
}
