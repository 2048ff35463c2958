import { STEP, type Stepwise } from '../stepwise.ts';

/** The indexes of the keys, in the keys' order. Equal keys keep theirs. A merge sort, since the built-in one cannot pause. */
export function* sortedOrder(keys: readonly string[]): Stepwise<Int32Array> {
  const count = keys.length;
  let order = new Int32Array(count);
  for (let index = 0; index < count; index++) order[index] = index;
  let merged = new Int32Array(count);
  const isInOrder = (left: number, right: number): boolean =>
    (keys[order[left] ?? 0] ?? '') <= (keys[order[right] ?? 0] ?? '');

  let comparisons = 0;
  for (let width = 1; width < count; width *= 2) {
    merged.set(order);
    for (let from = 0; from + width < count; from += 2 * width) {
      const middle = from + width;
      if (++comparisons % STEP === 0) yield;
      if (isInOrder(middle - 1, middle)) continue;
      const to = Math.min(middle + width, count);
      let left = from;
      let right = middle;
      for (let place = from; left < middle; place++) {
        merged[place] = order[right === to || isInOrder(left, right) ? left++ : right++] ?? 0;
        if (++comparisons % STEP === 0) yield;
      }
    }
    [order, merged] = [merged, order];
  }
  return order;
}
