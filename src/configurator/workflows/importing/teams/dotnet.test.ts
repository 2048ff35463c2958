import { expect, test } from 'vitest';
import { normalize } from '../../../../engine/normalization/normalize.ts';
import { translateDialPlan } from './translate-dial-plan.ts';

const translated = (pattern, translation) =>
  translateDialPlan({ name: 'Plan', accessPrefix: '', rules: [{ name: 'Rule', pattern, translation }] }, 0);

test.each([
  ['^(?<area>\\d{3})(\\d{4})$', '$1-$2-${area}', '4250100', '0100-425-425'],
  ["^(?'a_b'\\d)(\\d)\\k'a_b'\\1\\k<a_b>0$", '${a_b}', '121210', '1'],
  ['^(\\d)(?#one digit, then (any)\\d$', '${1}0', '57', '50'],
  ['^(\\d)$', '$10', '5', '$10'],
  ['^(\\d)$', '$2${none}$', '5', '$2${none}$'],
  ['^\\d+$', '$$$&\\1', '42', '$42\\1'],
  ['[0-9-[2-4]]', 'x', '12345', 'x234x'],
  ['[^0-4-[9]]', 'x', '1589', '1xx9'],
  ['[0-9-[^2-4]]', 'x', '12345', '1xxx5'],
  ['[[1&&2]', 'x', '[1&23', 'xxxx3'],
  ['[]1]', 'x', ']12', 'xx2'],
  ['^1{,2}$', 'x', '1{,2}', 'x'],
  ['(?i)^EXT(\\d+?)(?=#)', '$1', 'ext12#', '12#'],
  [' $', '', '1 ', '1'],
])('%s with %s turns %s into %s', (pattern, translation, number, result) => {
  const { rules, rows } = translated(pattern, translation);
  expect(rows.map(({ fidelity }) => fidelity)).toEqual(['EXACT', 'EXACT']);
  expect(normalize({ rules, firstMatch: true }, number).result).toBe(result);
});

test.each([
  ['^(\\+)?(?(1)\\d{11}|\\d{10})$', '$0', 'Pattern: A conditional is not supported'],
  ['(?<a>1)|(?<a>2)', '${a}', 'Two groups named a'],
  ['(?<a>1)(?<b-a>2)', '', 'kind of group'],
  ['(?n)(1)', '$1', 'kind of group or option'],
  ['\\d++', '', 'A count cannot follow a count'],
  ['\\Q+\\E', '', 'The escape \\Q'],
  ['(1)\\12', '', 'No group before this is 12'],
  ['^(\\d', '', 'never closed'],
  ['(?<=\\d+)1', '', 'look-behind'],
  ['^1\n2$', '', 'line breaks'],
  ['', '1', 'no pattern'],
  ['1', "$'", "Translation: $' is not supported"],
  ['(1)', '$&1', 'Translation: This digit'],
  ['^0$', '1.42556E+10', 'A spreadsheet has rewritten'],
])('%j with %s is left out: %s', (pattern, translation, reason) => {
  const { rules, rows } = translated(pattern, translation);
  expect(rules).toEqual([]);
  expect(rows).toMatchObject([
    { fidelity: 'APPROXIMATE' },
    { fidelity: 'LEFT_OUT', reason: expect.stringContaining(reason) },
  ]);
});
