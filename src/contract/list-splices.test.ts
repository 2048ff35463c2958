import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inverseOf, spliced, splicesBetween } from './list-splices.ts';

const list = fc.uniqueArray(fc.constantFrom(...'abcdefghijkl'));

test('splices lead from one list to the other and back, in order', () => {
  fc.assert(
    fc.property(list, list, (before, after) => {
      const splices = splicesBetween(before, after);
      expect(spliced(before, splices)).toEqual(after);
      expect(spliced(after, inverseOf(splices))).toEqual(before);
    }),
    { numRuns: 500 },
  );
});

test('edits far apart are separate splices, which fit no other list', () => {
  const splices = splicesBetween([...'abcdef'], [...'xabcef']);
  expect(splices).toEqual([
    { at: 0, removed: [], added: ['x'] },
    { at: 3, removed: ['d'], added: [] },
  ]);
  expect(spliced([...'abcxef'], splices)).toBeUndefined();
});
