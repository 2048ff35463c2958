import { expect, test } from 'vitest';
import { rewriteProblem } from '../../contract/normalization/normalization-group.ts';
import { normalize } from './normalize.ts';

const stepOf = (pattern, replacement, number) =>
  normalize({ rules: [{ pattern, replacement }] }, number).steps[0];

// Each result is what String.replaceAll gives on OpenJDK 17.
test.each([
  ['^0(\\d{9})$', '+61$1', '0255501234', '+61255501234'],
  ['^\\d{4}\\z', '555$0', '0142', '5550142'],
  ['(\\d)(\\d)', '$17$2', '45', '475'],
  ['(?<code>\\d\\d)-(\\d+)', '${code}/$2', '30-555', '30/555'],
  ['(.*)', '9$1', '55', '9559'],
  ['', '-', 'ab', '-a-b-'],
  ['(?<!\\d)00(?=[1-9])', '+', '0044 001', '+44 +1'],
  ['(1)?2', '[$1]', '212', '[][1]'],
  ['(?:(a)|(b))+', '$1$2', 'ab', 'ab'],
  ['\\d++1', 'x', '111', '111'],
  ['(?>1|12)3', 'x', '123 13', '123 x'],
  ['\\d{2,}?', 'x', '12345', 'xx5'],
  ['[\\d&&[^5]]', '', '1525', '55'],
  ['[]*#-]', '', '*3]1-#', '31'],
  ['\\Q*31#\\E+', '', '*31##7', '7'],
  ['(?i)^SIP:(?-i:a)', '', 'sip:ada', 'da'],
  ['(\\d)\\1', '$1', '1123', '123'],
  ['\\p{Alpha}|\\h', '\\$', 'é a', 'é$$'],
  ['\\G0', '', '00100', '100'],
])('%s → %s', (pattern, replacement, number, result) => {
  expect(stepOf(pattern, replacement, number)).toEqual({ pattern, result });
});

test.each([
  ['^+(\\d', '', 'pattern', 'The “(” is never closed (at character 3).'],
  ['*31', '', 'pattern', 'The “*” has nothing to repeat: write \\* for a plain one (at character 1).'],
  ['\\d{,3}', '', 'pattern', 'Illegal repetition: a count reads {3}, {3,} or {3,5} (at character 3).'],
  ['[9-0]', '', 'pattern', 'Illegal character range: it must run from low to high (at character 2).'],
  ['\\y', '', 'pattern', '\\y is not an escape that can be used here (at character 1).'],
  ['('.repeat(60), '', 'pattern', 'Groups are nested more than 50 deep (at character 51).'],
  ['(\\d)', '0\\1', 'replacement', '\\1 is not a group reference here: write $1 (at character 2).'],
  ['(\\d)', '$3', 'replacement', 'The pattern has no group 3 (at character 1).'],
  ['(\\d)', '${area}', 'replacement', 'The pattern has no group named area (at character 1).'],
  [
    '\\d',
    '5$',
    'replacement',
    'Illegal group reference: write $1 or ${name}, or \\$ for a plain one (at character 2).',
  ],
])('%s → %s is refused', (pattern, replacement, field, message) => {
  expect(rewriteProblem({ pattern, replacement })).toEqual({ field, message });
});

test('the classic runaway patterns still get the right answer', () => {
  const number = `${'1'.repeat(40)}x`;
  for (const pattern of ['(\\d+)+$', '^(\\d|\\d\\d)*$', '^(1*)*y'])
    expect(stepOf(pattern, '', number)).toEqual({ pattern, result: number });
});

test('a pattern that is worse is given up, leaves the number alone, and lets the next rule run', () => {
  const number = `${'1'.repeat(60)}x`;
  const { result, steps } = normalize(
    {
      rules: [
        { pattern: '^(\\d+)+\\1$', replacement: '' },
        { pattern: '1+', replacement: '2' },
      ],
    },
    number,
  );
  expect(steps[0]).toMatchObject({ result: number, warning: expect.stringContaining('too many steps') });
  expect(result).toBe('2x');
});

test('a number cannot be made to grow without end', () => {
  const { result, steps } = normalize(
    { rules: Array.from({ length: 50 }, () => ({ pattern: '.', replacement: '$0$0' })) },
    '1',
  );
  expect(result).toHaveLength(128);
  expect(steps.at(-1).warning).toContain('longer than 255');
});

test.each([
  [false, '911', '+12025550911', 2],
  [true, '911', '911', 1],
  [true, '142', '+12025550142', 2],
  [true, '14', '14', 2],
])('with firstMatch %s, %s becomes %s after %i rules', (firstMatch, number, expected, count) => {
  const rules = [
    { pattern: '^(911)$', replacement: '$1' },
    { pattern: '^(\\d{3})$', replacement: '+12025550$1' },
  ];
  const { result, steps } = normalize({ rules, firstMatch }, number);
  expect([result, steps.length]).toEqual([expected, count]);
});

test('a match of no characters is a first match, and a rule that runs out of steps is not', () => {
  const rules = ['^(\\d+)+\\1$', '^', '1'].map((pattern) => ({ pattern, replacement: '' }));
  const number = `${'1'.repeat(60)}x`;
  expect(normalize({ rules, firstMatch: true }, number)).toMatchObject({ result: number, steps: [{}, {}] });
});
