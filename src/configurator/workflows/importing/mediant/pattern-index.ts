import { getOrCreate } from '../../../../contract/collections.ts';
import type { Pattern } from './patterns.ts';

const startsOf = (stem: string): string[] =>
  Array.from({ length: stem.length + 1 }, (_, length) => stem.slice(0, length));

/** Spares a dial plan of thousands of rules from comparing each with every other. */
export class PatternIndex {
  readonly #byStem = new Map<string, Pattern[]>();
  readonly #byStartOfStem = new Map<string, Pattern[]>();

  add(pattern: Pattern): void {
    getOrCreate(this.#byStem, pattern.stem, (): Pattern[] => []).push(pattern);
    for (const start of startsOf(pattern.stem))
      getOrCreate(this.#byStartOfStem, start, (): Pattern[] => []).push(pattern);
  }

  /** Among them is every pattern that shares a number with this one. */
  near(pattern: Pattern | undefined): Pattern[] {
    const stem = pattern?.stem ?? '';
    const shorter = startsOf(stem)
      .slice(0, -1)
      .flatMap((start) => this.#byStem.get(start) ?? []);
    return [...shorter, ...(this.#byStartOfStem.get(stem) ?? [])];
  }
}
