/**
 * Finds every key that a text starts with. The whole trie is one array, laid out depth first so that the last
 * levels of a look-up share cache lines. A node is: value count, child count, the values, then a character
 * code and an offset for each child.
 */
export type Trie = Int32Array;

export interface TrieEntry {
  readonly key: string;
  readonly value: number;
}

export function buildTrie(unsorted: readonly TrieEntry[]): Trie {
  const entries = unsorted.toSorted((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0));
  const cells: number[] = [];
  const keyAt = (index: number): string => entries[index]?.key ?? '';

  function writeNode(from: number, to: number, depth: number): void {
    const header = cells.length;
    cells.push(0, 0);
    let index = from;
    for (; index < to && keyAt(index).length === depth; index++) cells.push(entries[index]?.value ?? 0);
    cells[header] = index - from;

    const firstChild = cells.length;
    const starts: number[] = [];
    for (let previous = -1; index < to; index++) {
      const code = keyAt(index).charCodeAt(depth);
      if (code === previous) continue;
      cells.push((previous = code), 0);
      starts.push(index);
    }
    cells[header + 1] = starts.length;
    starts.forEach((start, child) => {
      cells[firstChild + 2 * child + 1] = cells.length;
      writeNode(start, starts[child + 1] ?? to, depth + 1);
    });
  }

  writeNode(0, entries.length, 0);
  return Int32Array.from(cells);
}

export function valuesAlong(trie: Trie, text: string): number[] {
  const values: number[] = [];
  for (let node = 0, depth = 0; ; depth++) {
    let cell = node + 2;
    for (const end = cell + (trie[node] ?? 0); cell < end; cell++) values.push(trie[cell] ?? 0);
    if (depth === text.length) return values;
    const code = text.charCodeAt(depth);
    const end = cell + 2 * (trie[node + 1] ?? 0);
    while (cell < end && trie[cell] !== code) cell += 2;
    if (cell === end) return values;
    node = trie[cell + 1] ?? 0;
  }
}
