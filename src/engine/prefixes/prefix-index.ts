import {
  isPlainPrefix,
  parsePrefix,
  type PrefixPattern,
  type Range,
} from '../../contract/routing/prefix-notation.ts';
import { STEP, withoutPausing, type Stepwise } from '../stepwise.ts';
import { matchesPrefix } from './match.ts';
import { buildTrie, valuesAlong, type Trie, type TrieEntries } from './trie.ts';

const MOST_KEYS_PER_PATTERN = 64;

export interface PatternSet {
  readonly id: number;
  readonly values: readonly string[];
}

/** Says which sets of patterns a number matches, at a cost that follows the number's length. */
export interface PrefixIndex {
  /** A value is a set's id for a plain prefix, and `~i` for `checked[i]`, which must still be compared. */
  readonly trie: Trie;
  readonly checked: readonly { readonly id: number; readonly pattern: PrefixPattern }[];
}

export function indexPrefixes(sets: readonly PatternSet[]): PrefixIndex {
  return withoutPausing(indexPrefixesInSteps(sets));
}

export function* indexPrefixesInSteps(sets: readonly PatternSet[]): Stepwise<PrefixIndex> {
  const entries: TrieEntries = { keys: [], values: [] };
  const checked: { id: number; pattern: PrefixPattern }[] = [];
  function add(key: string, value: number): void {
    entries.keys.push(key);
    entries.values.push(value);
  }
  let pausedAt = 0;
  for (const { id, values } of sets) {
    for (const text of values) {
      if (isPlainPrefix(text)) add(text, id);
      else {
        const pattern = parsePrefix(text);
        const value = ~(checked.push({ id, pattern }) - 1);
        for (const key of keysOf(pattern)) add(key, value);
      }
      if (entries.keys.length - pausedAt < STEP) continue;
      pausedAt = entries.keys.length;
      yield;
    }
  }
  return { trie: yield* buildTrie(entries), checked };
}

/** The ids may repeat. */
export function matchingSets({ trie, checked }: PrefixIndex, number: string): number[] {
  const values = valuesAlong(trie, number);
  if (checked.length === 0) return values;
  const ids: number[] = [];
  for (const value of values) {
    const candidate = value < 0 ? checked[~value] : undefined;
    if (!candidate) ids.push(value);
    else if (matchesPrefix(candidate.pattern, number)) ids.push(candidate.id);
  }
  return ids;
}

/** A few texts, one of which every matching number starts with. */
function keysOf({ start }: PrefixPattern): string[] {
  let keys = [''];
  for (const segment of start) {
    if (segment.type === 'any') break;
    const ranges = segment.type === 'text' ? [{ low: segment.text, high: segment.text }] : segment.ranges;
    const heads = ranges.flatMap(headsOf);
    if (keys.length * heads.length > MOST_KEYS_PER_PATTERN) break;
    keys = keys.flatMap((key) => heads.map((head) => key + head));
    if (ranges.some(({ low, high }) => low.slice(0, -1) !== high.slice(0, -1))) break;
  }
  return [...new Set(keys)];
}

/** What the ends of a range share, followed by each digit that can come next. */
function headsOf({ low, high }: Range): string[] {
  if (low === high) return [low];
  let shared = 0;
  while (low[shared] === high[shared]) shared++;
  const first = Number(low[shared]);
  return Array.from(
    { length: Number(high[shared]) - first + 1 },
    (_, step) => `${low.slice(0, shared)}${first + step}`,
  );
}
