/** Proves that every number which one pattern matches is matched by another. Where it cannot, it says no. */
import {
  isPlainPrefix,
  parsePrefix,
  type PrefixPattern,
  type Range,
  type Segment,
} from '../../contract/routing/prefix-notation.ts';
import { matchesPrefix } from '../prefixes/match.ts';

/** Stands for any one character. Only `x` matches it. */
const ANY = '\uffff';

const MOST_CELLS = 128;

/** Some of a pattern's numbers: those like `text`, and if it is open, those that go on from there. */
export interface Cell {
  readonly text: string;
  readonly isOpen: boolean;
}

function valuesIn({ low, high }: Range): string[] | undefined {
  if (low === high) return [low];
  const count = Number(high) - Number(low) + 1;
  return count > MOST_CELLS || low.length > 15
    ? undefined
    : Array.from({ length: count }, (_, step) => String(Number(low) + step).padStart(low.length, '0'));
}

/** Together they hold all of the pattern's numbers, and perhaps more. */
export function cellsOf(pattern: string): Cell[] {
  if (isPlainPrefix(pattern)) return [{ text: pattern, isOpen: true }];
  const { start, exact } = parsePrefix(pattern);
  let texts = [''];
  for (const segment of start) {
    const options =
      segment.type === 'choice'
        ? segment.ranges.flatMap(valuesIn)
        : [segment.type === 'any' ? ANY : segment.text];
    if (options.includes(undefined) || texts.length * options.length > MOST_CELLS)
      return texts.map((text) => ({ text, isOpen: true }));
    texts = texts.flatMap((text) => options.map((option = '') => text + option));
  }
  return texts.map((text) => ({ text, isOpen: !exact }));
}

/** A number that the pattern matches. */
export function exampleOf(pattern: string): string {
  const { start, exact, ending } = parsePrefix(pattern);
  const written = (segments: readonly Segment[]): string =>
    segments
      .map((segment) =>
        segment.type === 'text'
          ? segment.text
          : segment.type === 'any'
            ? '0'
            : (segment.ranges[0]?.low ?? ''),
      )
      .join('');
  return exact || ending.length > 0
    ? written(start) + written(ending)
    : written(start).padEnd(pattern.startsWith('+') ? 12 : 4, '0');
}

interface Entry {
  readonly owner: string;
  readonly text: string;
  /** Undefined for a plain prefix. */
  readonly pattern: PrefixPattern | undefined;
}

/** Patterns that start alike and are compared one by one. More than this are left out, which can only hide a finding. */
const MOST_TO_A_HEAD = 200;

/** Patterns by their first plain characters, each with its owner: itself, or the group that holds it. */
export class PatternOwners {
  readonly #byHead = new Map<string, Entry[]>();

  add(owner: string, text: string): void {
    const pattern = isPlainPrefix(text) ? undefined : parsePrefix(text);
    const [first] = pattern?.start ?? [];
    const head = pattern ? (first?.type === 'text' ? first.text : '') : text;
    const entries = this.#byHead.get(head);
    const entry = { owner, text, pattern };
    // Most heads have one entry, and an array that is made with it has no spare room.
    if (!entries) this.#byHead.set(head, [entry]);
    else if (
      entries.length < MOST_TO_A_HEAD &&
      !entries.some((one) => one.owner === owner && one.text === text)
    )
      entries.push(entry);
  }

  /** Those with a pattern that holds the whole cell, or that is the very pattern which the cell is from. */
  covering({ text, isOpen }: Cell, from?: string): string[] {
    const owners = new Set<string>();
    for (let length = 0; length <= text.length; length++) {
      for (const entry of this.#byHead.get(text.slice(0, length)) ?? []) {
        const { pattern } = entry;
        if (
          !pattern ||
          entry.text === from ||
          (!(isOpen && (pattern.exact || pattern.ending.length > 0)) && matchesPrefix(pattern, text))
        )
          owners.add(entry.owner);
      }
    }
    return [...owners];
  }
}
