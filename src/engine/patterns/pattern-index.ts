import { buildTrie, valuesAlong, type Trie, type TrieEntries } from '../prefixes/trie.ts';
import { withoutPausing } from '../stepwise.ts';
import type { NumberPattern } from './number-pattern.ts';

/** Says which patterns are worth trying on a number, by the texts that their matches start with. */
export interface PatternIndex {
  readonly anchored: Trie;
  /** Texts that may be anywhere in the number. */
  readonly floating: Trie | undefined;
}

export function indexPatterns(
  entries: readonly { readonly id: number; readonly pattern: NumberPattern }[],
): PatternIndex {
  const anchored: TrieEntries = { keys: [], values: [] };
  const floating: TrieEntries = { keys: [], values: [] };
  for (const { id, pattern } of entries)
    for (const { text, isAnchored } of pattern.starts) {
      const { keys, values } = isAnchored || text === '' ? anchored : floating;
      keys.push(text);
      values.push(id);
    }
  return {
    anchored: withoutPausing(buildTrie(anchored)),
    floating: floating.keys.length > 0 ? withoutPausing(buildTrie(floating)) : undefined,
  };
}

/** The ids, ascending, of the patterns that may match the number. No other does. */
export function candidatesFor({ anchored, floating }: PatternIndex, number: string): number[] {
  const ids = new Set(valuesAlong(anchored, number));
  if (floating)
    for (let at = 0; at < number.length; at++)
      for (const id of valuesAlong(floating, number.slice(at))) ids.add(id);
  return [...ids].sort((a, b) => a - b);
}
