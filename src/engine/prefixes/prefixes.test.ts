import fc from 'fast-check';
import { expect, test } from 'vitest';
import { prefixFault } from '../../contract/routing/prefix-notation.ts';
import { prefixInWords } from '../../contract/routing/prefix-wording.ts';
import { prefixExpression } from '../../testing/prefix-expression.ts';
import { indexPrefixes, matchingSets } from './prefix-index.ts';

const matches = (pattern, number) =>
  matchingSets(indexPrefixes([{ id: 1, values: [pattern] }]), number).length > 0;

test.each([
  ['+4420', ['+4420', '+44207'], ['4420', '+442'], 'anything starting +4420'],
  ['911#', ['911'], ['9111', '911#'], 'exactly 911'],
  ['54324xx#', ['5432400', '54324*#'], ['543240', '54324000'], '7 digits starting 54324'],
  ['7#1', ['7#12'], ['71'], 'anything starting 7#1'],
  ['21[#]', ['21#', '21#5'], ['21'], 'anything starting 21#'],
  ['*67', ['*671'], ['67', '167'], 'anything starting *67'],
  [
    '555[010-120]#',
    ['555010', '555099', '555120'],
    ['555009', '555121', '55510', '55505a'],
    'exactly 555010 to 555120',
  ],
  ['[20,30]xx#', ['2011', '3099'], ['2111', '201'], '4 digits starting 20 or 30'],
  ['[1,22-24]', ['1', '239'], ['21', '2'], 'anything starting 1 or 22 to 24'],
  [
    '08(9xx)',
    ['08900', '0812955'],
    ['0890', '08900 '],
    'anything starting 08 and ending 9, then any one, then any one',
  ],
  ['*', ['', 'anyone'], [], 'any number'],
  ['$', [''], ['$', '1'], 'an empty number'],
])('%s', (pattern, taken, left, words) => {
  expect([...taken, ...left].filter((number) => matches(pattern, number))).toEqual(taken);
  expect(prefixInWords(pattern)).toBe(words);
});

test.each([
  ['12[3-45]', 'Both ends of a range need the same number of digits (at character 4).'],
  ['[1,9-2]', 'A range runs from low to high (at character 4).'],
  ['12[3', 'The “[” is never closed (at character 3).'],
  ['+44 20', 'A prefix has no spaces (at character 4).'],
  ['1(2)3', 'Nothing may follow the ending in parentheses (at character 5).'],
])('%s is refused with the place of its fault', (pattern, fault) => {
  expect(prefixFault(pattern)).toBe(fault);
});

test('a range of a trillion numbers is not written out', () => {
  const index = indexPrefixes([{ id: 1, values: ['[100000000000-999999999999]#'] }]);
  expect(index.trie.length).toBeLessThan(100);
  expect(matchingSets(index, '555555555555')).toEqual([1]);
});

test('the index finds just the sets that a regular expression for each pattern would', () => {
  const pieces = fc
    .array(fc.constantFrom('1', '2', '+', 'x', '[1,2]', '[1,21]', '[09-12]', '[110-219,2]', '[#]'), {
      minLength: 1,
      maxLength: 4,
    })
    .map((parts) => parts.join(''));
  const pattern = fc.oneof(
    pieces,
    pieces.map((start) => `${start}#`),
    fc.tuple(pieces, pieces).map(([start, ending]) => `${start}(${ending})`),
  );
  const number = fc.string({ unit: fc.constantFrom(...'1112220+#'), maxLength: 7 });
  fc.assert(
    fc.property(
      fc.array(pattern, { maxLength: 12, size: 'max' }),
      fc.array(number, { minLength: 20 }),
      (patterns, numbers) => {
        const index = indexPrefixes(patterns.map((value, id) => ({ id, values: [value] })));
        for (const one of numbers) {
          expect(new Set(matchingSets(index, one))).toEqual(
            new Set([...patterns.keys()].filter((id) => prefixExpression(patterns[id]).test(one))),
          );
        }
      },
    ),
    { seed: 6, numRuns: 150 },
  );
});
