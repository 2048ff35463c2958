import fc from 'fast-check';
import { expect, test } from 'vitest';
import { idsInRanges, rangesOf } from './id-ranges.ts';

test('neighbouring ids are one range', () => {
  expect(rangesOf([12, 5, 3, 4])).toBe('3-5,12');
});

test('any ids come back as they were', () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.nat(60)), (ids) => {
      expect(idsInRanges(rangesOf(ids))).toEqual(new Set(ids));
    }),
    { seed: 7 },
  );
});

test('an address that was tampered with neither fails nor hangs the page', () => {
  expect([...idsInRanges('x,7,9-2,-4,')]).toEqual([7]);
  expect(idsInRanges('1-999999999999999').size).toBe(100_000);
});
