import { getOrCreate } from '../../contract/collections.ts';
import {
  LONGEST_NUMBER,
  type Rewrite,
  type TestedStep,
} from '../../contract/normalization/normalization-group.ts';
import { parsePattern } from '../../contract/normalization/pattern.ts';
import { parseReplacement, type Replacement } from '../../contract/normalization/replacement.ts';
import { matcherOf, OutOfSteps, type Matcher, type Search } from './matcher.ts';

/** An everyday rule takes under a hundred steps. A whole group is cut off after a few milliseconds' worth. */
export const STEPS_FOR_A_RULE = 50_000;
export const STEPS_FOR_A_GROUP = 200_000;

interface Program {
  readonly matcher: Matcher;
  readonly groupCount: number;
  readonly replacement: Replacement;
}

const programs = new WeakMap<Rewrite, Program>();

function programOf(rule: Rewrite): Program {
  return getOrCreate(programs, rule, () => {
    const pattern = parsePattern(rule.pattern);
    return {
      matcher: matcherOf(pattern),
      groupCount: pattern.groupCount,
      replacement: parseReplacement(rule.replacement, pattern),
    };
  });
}

function replaceAll({ matcher, groupCount, replacement }: Program, search: Search): string {
  const { codes, spans } = search;
  const between = (start = -1, end = -1): string =>
    start < 0 ? '' : String.fromCodePoint(...codes.slice(start, end));
  let result = '';
  for (let from = 0; from <= codes.length && result.length <= LONGEST_NUMBER;) {
    spans.length = 2 * (groupCount + 1);
    spans.fill(-1);
    search.deadEnds.clear();
    let start = from;
    while (start <= codes.length && !matcher(search, start)) start++;
    if (start > codes.length) break;
    spans[0] = start;
    result += between(search.lastEnd, start);
    for (const part of replacement)
      result += typeof part === 'string' ? part : between(spans[2 * part], spans[2 * part + 1]);
    search.lastEnd = spans[1] ?? start;
    from = search.lastEnd === start ? start + 1 : search.lastEnd;
  }
  return result + between(search.lastEnd, codes.length);
}

/** Runs the rules in order, each on the last one's result. A rule that goes past a limit changes nothing. */
export function normalize(
  rules: readonly Rewrite[],
  number: string,
): { result: string; steps: TestedStep[] } {
  let result = number;
  let stepsLeft = STEPS_FOR_A_GROUP;
  const steps = rules.map((rule): TestedStep => {
    const allowed = Math.min(stepsLeft, STEPS_FOR_A_RULE);
    const codes = Array.from(result, (character) => character.codePointAt(0) ?? 0);
    const search: Search = {
      codes,
      spans: [],
      slots: [],
      deadEnds: new Set(),
      lastEnd: 0,
      stepsLeft: allowed,
    };
    let warning: string | undefined;
    try {
      const replaced = replaceAll(programOf(rule), search);
      if (replaced.length <= LONGEST_NUMBER) result = replaced;
      else warning = `Skipped: its result would be longer than ${LONGEST_NUMBER} characters.`;
    } catch (error) {
      // A RangeError is the stack running out, which is another way of taking too many steps.
      if (!(error instanceof OutOfSteps || error instanceof RangeError)) throw error;
      warning = 'Skipped: matching this number takes too many steps.';
    }
    stepsLeft -= allowed - Math.max(0, search.stepsLeft);
    return { pattern: rule.pattern, result, warning };
  });
  return { result, steps };
}
