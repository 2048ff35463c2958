import { getOrCreate } from '../../contract/collections.ts';
import {
  LONGEST_NUMBER,
  type Rewrite,
  type TestedStep,
} from '../../contract/normalization/normalization-group.ts';
import { parsePattern } from '../../contract/normalization/pattern.ts';
import { parseReplacement, type Replacement } from '../../contract/normalization/replacement.ts';
import {
  findMatch,
  isOutOfSteps,
  matcherOf,
  newSearch,
  STEPS_FOR_A_PATTERN,
  type Matcher,
  type Search,
} from './matcher.ts';

/** A whole group is cut off after a few milliseconds' worth. */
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

/** Undefined if the pattern does not match. */
function replaceAll(program: Program, search: Search): string | undefined {
  const { codes, spans } = search;
  const between = (start = -1, end = -1): string =>
    start < 0 ? '' : String.fromCodePoint(...codes.slice(start, end));
  let result = '';
  let from = 0;
  while (result.length <= LONGEST_NUMBER && findMatch(program, search, from)) {
    const [start = 0, end = start] = spans;
    result += between(search.lastEnd, start);
    for (const part of program.replacement)
      result += typeof part === 'string' ? part : between(spans[2 * part], spans[2 * part + 1]);
    search.lastEnd = end;
    from = end === start ? start + 1 : end;
  }
  return from === 0 ? undefined : result + between(search.lastEnd, codes.length);
}

/**
 * Runs the rules in order, each on the last one's result, and gives a step for each that ran. A rule that goes past a
 * limit changes nothing.
 */
export function normalize(
  { rules, firstMatch = false }: { readonly rules: readonly Rewrite[]; readonly firstMatch?: boolean },
  number: string,
): { result: string; steps: TestedStep[]; isStopped: boolean } {
  let result = number;
  let stepsLeft = STEPS_FOR_A_GROUP;
  const steps: TestedStep[] = [];
  for (const rule of rules) {
    const allowed = Math.min(stepsLeft, STEPS_FOR_A_PATTERN);
    const search = newSearch(result, allowed);
    let replaced: string | undefined;
    let warning: string | undefined;
    try {
      replaced = replaceAll(programOf(rule), search);
    } catch (error) {
      if (!isOutOfSteps(error)) throw error;
      warning = 'Skipped: matching this number takes too many steps.';
    }
    if (replaced !== undefined && replaced.length > LONGEST_NUMBER)
      warning = `Skipped: its result would be longer than ${LONGEST_NUMBER} characters.`;
    else result = replaced ?? result;
    stepsLeft -= allowed - Math.max(0, search.stepsLeft);
    steps.push({ pattern: rule.pattern, result, warning });
    if (firstMatch && replaced !== undefined) return { result, steps, isStopped: true };
  }
  return { result, steps, isStopped: false };
}
