import { expect, test } from 'vitest';
import { attributeFault } from '../../contract/routing/attribute.ts';
import { make } from '../../testing/configuration.ts';
import { seeded } from '../../testing/random.ts';
import { findingsIn } from '../check/check.ts';
import { compile } from '../network.ts';
import { route } from '../route.ts';
import { withoutPausing } from '../stepwise.ts';
import { traceOf } from '../trace/trace.ts';
import { compilePattern } from './number-pattern.ts';
import { exampleOfRegex } from './pattern-example.ts';
import { candidatesFor, indexPatterns } from './pattern-index.ts';
import { PatternTries } from './pattern-tries.ts';

const NOW = new Date(Date.UTC(2026, 0, 5));
const SLOW = '^(\\d+)+\\1$';
const SLOW_NUMBER = `${'1'.repeat(60)}x`;

const regex = (value) => ({ type: 'REGEX', value });
const prefix = (value) => ({ type: 'PREFIX', value });

/** One rule for each attribute. Each discards, so the first that matches ends the search. */
function networkOf(attributes, parts = {}) {
  const rules = attributes.map((one, index) =>
    make.rule(index + 1, { destination: { attributes: [one] }, actions: [{ id: index + 1, discard: true }] }),
  );
  return compile(
    make.configuration({ nodes: [make.node(1)], routingGroups: [make.group(1, { rules })], ...parts }),
  );
}

const decide = (network, destinationUser, fields = {}) =>
  route(network, make.call({ destinationUser, ...fields }), NOW);

test.each([
  ['555', '+14255550100', true],
  ['^555', '+14255550100', false],
  ['\\d+', '+1425', true],
  ['^\\+1(425|206)\\d{7}$', '+12065550100', true],
  ['^\\+1(425|206)\\d{7}$', '+120655501001', false],
  ['(?i)^ada$', 'ADA', true],
  ['^[+é]1', 'é1', true],
  ['^[^+]1', 'é1', true],
  ['^\\Q+1\\E', '+1', true],
])('%s on %s matches: %s', (pattern, number, expected) => {
  expect(decide(networkOf([regex(pattern)]), number).isMatched).toBe(expected);
});

test.each([
  ['^\\+1425$', true],
  ['12$', false],
  ['^\\+1425;ext=12$', true],
])('only a pattern with a semicolon sees the extension: %s', (pattern, expected) => {
  const decision = decide(networkOf([regex(pattern)]), '+1425', { numberParameters: ';ext=12' });
  expect(decision.isMatched).toBe(expected);
});

test.each([
  ['^\\+1(425|206)CODE\\d{4}$', '+1206CODE0100'],
  ['^\\+?1?(CODE)\\d{7}$', '1CODE5550100'],
  ['^(?:\\+|00|011)44CODE', '01144CODE123'],
  ['^\\+1[2-9]11CODE$', '+1411CODE'],
  ['^\\d{3}-CODE$', '425-CODE'],
  ['^.*#CODE$', '12#CODE'],
  ['\\*CODE$', '12*CODE'],
])('of 1,000 patterns like %s, a call tries two at most', (pattern, number) => {
  const codes = Array.from({ length: 1000 }, (_, index) => String(index).padStart(3, '0'));
  const network = networkOf(codes.map((code) => regex(pattern.replace('CODE', code))));
  const { discard, patternTries } = decide(network, number.replace('CODE', '987'));
  expect(discard.ruleId).toBe(988);
  expect(patternTries.tried().length).toBeLessThanOrEqual(2);
  expect(decide(network, '+3').patternTries.tried()).toEqual([]);
});

test('what is worked out from a random pattern holds for every number that it matches', () => {
  const { pick, below } = seeded(1);
  const several = (most, draw) => Array.from({ length: below(most + 1) }, draw).join('');
  const atoms = ['1', '2', '1', '\\+', '[12]', '[^1]', '\\d', '.', '\\1', 'é'];
  const counts = ['', '', '', '?', '*', '+', '{2}', '{0,4}', '*+', '??'];
  const termAt = (depth) => {
    const kind = below(depth > 1 ? 7 : 10);
    if (kind < 2) return pick(['^', '^', '$', '\\b']);
    if (kind < 7) return pick(atoms) + pick(counts);
    const inner = () => several(3, () => termAt(depth + 1));
    return `${pick(['(', '(', '(?:', '(?>', '(?=', '(?!'])}${inner()}${several(1, () => `|${inner()}`)})${pick(counts)}`;
  };
  const seen = { matches: 0, leftOut: 0, everyNumber: 0 };
  for (let round = 0; round < 3000; round++) {
    const source = pick(['', '^']) + several(4, () => termAt(0)) + pick(['', '$']);
    if (attributeFault('REGEX', source)) continue;
    const pattern = compilePattern(source);
    const index = indexPatterns([{ id: 0, pattern }]);
    seen.everyNumber += Number(pattern.matchesEveryNumber);
    for (let count = 0; count < 25; count++) {
      const number = several(5, () => pick(['1', '1', '2', '+', 'é']));
      const isMatch = new PatternTries().resultOf(pattern, number) === 'MATCH';
      const isCandidate = candidatesFor(index, number).length > 0;
      const hasStart = pattern.starts.some(
        ({ text, isAnchored, state }) =>
          !isAnchored || (state === 'ended' ? number === text : number.startsWith(text)),
      );
      if (isMatch ? !isCandidate || !hasStart : pattern.matchesEveryNumber)
        expect.fail(`${source} on “${number}”`);
      seen.matches += Number(isMatch);
      seen.leftOut += Number(!isCandidate);
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(100);
});

test('nested counts and choices give a bounded number of starts', () => {
  for (const source of [`${'('.repeat(40)}1?${'){9}'.repeat(40)}`, '(1|2|3)'.repeat(200), '\\d{999999999}'])
    expect(compilePattern(source).starts.length).toBeLessThanOrEqual(512);
});

test('a pattern that runs out of steps does not match, the next is tried, and the trace says so', () => {
  const network = networkOf([regex(SLOW), regex('x$')]);
  const decision = decide(network, SLOW_NUMBER);
  expect(decision.discard.ruleId).toBe(2);
  expect(traceOf(network, decision, NOW)[0].description).toContain(`/${SLOW}/ ran out of steps`);
});

test('policies and rules share the steps of a call, after which only prefixes and .* match', () => {
  const slow = (count) => regex(`${SLOW}|z{${count}}`);
  const policyRules = [1, 2].map((id) => make.policy(id, { destination: { attributes: [slow(id)] } }));
  const network = networkOf([slow(3), slow(4), regex('x$'), regex('^(.*)$')], { policyRules });
  const decision = decide(network, SLOW_NUMBER);
  expect(decision.discard.ruleId).toBe(4);
  expect(traceOf(network, decision, NOW)[2].description).toContain('/x$/ ran out of steps');
});

test.each([
  [regex('^\\d{4}$'), regex('^\\d{4}$'), true],
  [prefix('+1'), regex('^\\+1(425|206)\\d{7}$'), true],
  [prefix('911#'), regex('^911$'), true],
  [prefix('*'), regex('55$'), true],
  [regex('.*'), regex('55$'), true],
  [regex('^(.*)$'), prefix('+44'), true],
  [prefix('+1'), regex('\\+1425'), false],
  [prefix('+1'), regex('^\\+?1425'), false],
  [prefix('+1'), regex('^\\+1425|206'), false],
  [prefix('+1'), regex('^[+é]1'), false],
  [prefix('911#'), regex('^911'), false],
  [regex('^\\d*$'), prefix('1'), false],
  [regex('^\\+1\\d{10}$'), prefix('+1425'), false],
])('rule check: %j shadows %j: %s', (wide, narrow, expected) => {
  const findings = withoutPausing(findingsIn(networkOf([wide, narrow]), NOW));
  expect(findings.map(({ kind }) => kind)).toEqual(expected ? ['SHADOWED'] : []);
});

test('an example of a pattern is a number that it matches, or nothing', () => {
  expect(exampleOfRegex(compilePattern('^\\+1(425|206)[2-9]\\d{6}$'))).toBe('+14252000000');
  expect(exampleOfRegex(compilePattern('^(?!0)\\d$'))).toBeUndefined();
});
