/** Reads the prefix notation of docs/routing.md. The engine matches what this returns. */
import { line } from '../fields.ts';
import { faultIn, SyntaxFault } from '../syntax-fault.ts';

/** Texts of one length from `low` to `high`. A single value is a range whose ends are equal. */
export interface Range {
  readonly low: string;
  readonly high: string;
}

export type Segment =
  | { readonly type: 'text'; readonly text: string }
  | { readonly type: 'any' }
  | { readonly type: 'choice'; readonly ranges: readonly Range[] };

export interface PrefixPattern {
  readonly start: readonly Segment[];
  /** Nothing may follow the start. */
  readonly exact: boolean;
  readonly ending: readonly Segment[];
}

/** True for the common case, a pattern that means just "starts with these characters". */
export function isPlainPrefix(pattern: string): boolean {
  return /^\+?\d+$/.test(pattern);
}

export function parsePrefix(pattern: string): PrefixPattern {
  if (pattern === '*' || pattern === '$') return { start: [], exact: pattern === '$', ending: [] };
  const open = pattern.indexOf('(');
  if (open < 0) {
    const exact = pattern.endsWith('#');
    return { start: segmentsIn(pattern, 0, pattern.length - Number(exact)), exact, ending: [] };
  }
  const start = segmentsIn(pattern, 0, open);
  const close = pattern.indexOf(')', open);
  if (close < 0) throw new SyntaxFault('The “(” is never closed', open);
  if (close < pattern.length - 1)
    throw new SyntaxFault('Nothing may follow the ending in parentheses', close + 1);
  if (close === open + 1) throw new SyntaxFault('The parentheses are empty', open);
  const isBareChoice = /^[\d ]+[,-][\d ,-]*$/.test(pattern.slice(open + 1, close));
  const ending = isBareChoice ? [choiceIn(pattern, open + 1, close)] : segmentsIn(pattern, open + 1, close);
  return { start, exact: false, ending };
}

function segmentsIn(pattern: string, from: number, to: number): Segment[] {
  const segments: Segment[] = [];
  for (let index = from; index < to; index++) {
    const character = pattern.charAt(index);
    if (character === '[') {
      const close = pattern.indexOf(']', index);
      if (close < 0 || close >= to) throw new SyntaxFault('The “[” is never closed', index);
      segments.push(choiceIn(pattern, index + 1, close));
      index = close;
    } else if (character === 'x') {
      segments.push({ type: 'any' });
    } else {
      refuseStray(character, index);
      const last = segments.at(-1);
      if (last?.type === 'text')
        segments[segments.length - 1] = { type: 'text', text: last.text + character };
      else segments.push({ type: 'text', text: character });
    }
  }
  return segments;
}

function refuseStray(character: string, index: number): void {
  if (/\s/.test(character)) throw new SyntaxFault('A prefix has no spaces', index);
  if (character === ',') throw new SyntaxFault('A comma belongs inside brackets, as in [11,22]', index);
  if ('[]()'.includes(character)) throw new SyntaxFault(`The “${character}” is out of place`, index);
}

function choiceIn(pattern: string, from: number, to: number): Segment {
  let index = from;
  const ranges = pattern
    .slice(from, to)
    .split(',')
    .map((entry) => {
      const range = rangeOf(entry.trim(), index + entry.length - entry.trimStart().length);
      index += entry.length + 1;
      return range;
    });
  return { type: 'choice', ranges };
}

function rangeOf(entry: string, index: number): Range {
  if (entry === '') throw new SyntaxFault('A value is missing in the list', index);
  const stray = entry.search(/[\s[()]/);
  if (!entry.includes('-')) {
    if (stray >= 0) refuseStray(entry.charAt(stray), index + stray);
    return { low: entry, high: entry };
  }
  const [, low, high] = /^(\d+) *- *(\d+)$/.exec(entry) ?? [];
  if (low === undefined || high === undefined)
    throw new SyntaxFault('A range needs digits at both ends, as in [100-200]', index);
  if (low.length !== high.length)
    throw new SyntaxFault('Both ends of a range need the same number of digits', index);
  if (low > high) throw new SyntaxFault('A range runs from low to high', index);
  return { low, high };
}

/** Why a pattern cannot be used, if it cannot. */
export function prefixFault(pattern: string): string | undefined {
  return isPlainPrefix(pattern) ? undefined : faultIn(() => parsePrefix(pattern));
}

export const patternText = line(255).min(1);
