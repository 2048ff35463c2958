import { STEP, type Stepwise } from '../stepwise.ts';
import { sortedOrder } from './sorted-order.ts';

/**
 * Finds every key that a text starts with. The whole trie is one array, laid out depth first so that the last
 * levels of a look-up share cache lines. A node is: value count, child count, the values, then a character
 * code and an offset for each child.
 */
export type Trie = Int32Array;

/** Two lists and not a list of objects, which would keep the garbage collector busy. */
export interface TrieEntries {
  readonly keys: string[];
  readonly values: number[];
}

/** A node that is yet to be written: its range of the sorted entries, and its parent's cell for its offset. */
interface PendingNode {
  readonly from: number;
  readonly to: number;
  readonly depth: number;
  readonly offsetCell?: number;
}

export function* buildTrie({ keys, values }: TrieEntries): Stepwise<Trie> {
  const order = yield* sortedOrder(keys);
  const keyAt = (index: number): string => keys[order[index] ?? 0] ?? '';
  let cells = new Int32Array(8 * keys.length + 2);
  let size = 0;
  function push(cell: number): void {
    if (size === cells.length) {
      const full = cells;
      cells = new Int32Array(2 * size);
      cells.set(full);
    }
    cells[size++] = cell;
  }

  /** Gives its children. */
  function writeNode({ from, to, depth, offsetCell }: PendingNode): PendingNode[] {
    const header = size;
    if (offsetCell !== undefined) cells[offsetCell] = header;
    push(0);
    push(0);
    let index = from;
    for (; index < to && keyAt(index).length === depth; index++) push(values[order[index] ?? 0] ?? 0);
    cells[header] = index - from;

    const children: PendingNode[] = [];
    while (index < to) {
      const code = keyAt(index).charCodeAt(depth);
      const end = endOfRun(index, to, (other) => keyAt(other).charCodeAt(depth) === code);
      push(code);
      children.push({ from: index, to: end, depth: depth + 1, offsetCell: size });
      push(0);
      index = end;
    }
    cells[header + 1] = children.length;
    return children;
  }

  const pending: PendingNode[] = [{ from: 0, to: keys.length, depth: 0 }];
  let count = 0;
  for (let node = pending.pop(); node; node = pending.pop()) {
    pending.push(...writeNode(node).reverse());
    if (++count % STEP === 0) yield;
  }
  return cells.slice(0, size);
}

/** The first index after `from` that does not belong with it. Those that do come first. */
function endOfRun(from: number, to: number, belongs: (index: number) => boolean): number {
  let low = from + 1;
  let high = to;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (belongs(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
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
