import {
  closeSync,
  createReadStream,
  existsSync,
  fsyncSync,
  openSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import type { Update } from '../engine/replication.ts';
import { readLines } from './read-lines.ts';
import type { Replica } from './replica.ts';

/** Changes may take this much more room than the snapshot before it is worth getting a new one. */
const SLACK = 16 * 1024 * 1024;

function jsonIn(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/** The last whole snapshot and the changes since, as the configurator sent them. */
export class SnapshotFile {
  readonly #file: string;
  #descriptor: number | undefined;
  #snapshotSize = Infinity;
  #size = 0;

  constructor(file: string) {
    this.#file = file;
  }

  /** A line that a crash cut short ends it. One that cannot be read ends it with an error. */
  async replayInto(replica: Pick<Replica, 'apply'>): Promise<void> {
    if (!existsSync(this.#file)) return;
    for await (const lines of readLines(createReadStream(this.#file)))
      for (const line of lines) {
        const json = jsonIn(line);
        if (json === undefined) return;
        replica.apply(json);
      }
  }

  get isTooLarge(): boolean {
    return this.#size > 2 * this.#snapshotSize + SLACK;
  }

  /** After a failure nothing is written until the next snapshot, so the file never has a gap. */
  add({ type }: Pick<Update, 'type'>, line: string): void {
    try {
      if (type === 'snapshot') {
        this.close();
        this.#descriptor = openSync(`${this.#file}.new`, 'w', 0o600);
        this.#size = 0;
        this.#snapshotSize = Infinity;
      }
      if (this.#descriptor === undefined) return;
      writeFileSync(this.#descriptor, `${line}\n`);
      this.#size += line.length;
      if (type !== 'ready') return;
      fsyncSync(this.#descriptor);
      renameSync(`${this.#file}.new`, this.#file);
      this.#snapshotSize = this.#size;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }
}
