/** A Mediant's number patterns: in Trunkline's notation, as regular expressions, and compared with each other. */
import {
  parsePrefix,
  prefixFault,
  type PrefixPattern,
  type Range,
  type Segment,
} from '../../../../contract/routing/prefix-notation.ts';
import { LeftOut, shown } from './report.ts';

export interface Pattern extends PrefixPattern {
  /** In Trunkline's prefix notation. */
  readonly text: string;
  /** The plain characters that it starts with. */
  readonly stem: string;
  /** The characters that each of the first positions can hold, or null for any. */
  readonly positions: readonly (string | null)[];
  /** The length of every number that it matches, if there is one. */
  readonly length: number | undefined;
  /** Every number that fits `positions` and `length` matches. */
  readonly isSimple: boolean;
}

const DIGITS = '0123456789';
const DIAL_PLAN_WILDCARDS: Record<string, string> = { n: '[2-9]', z: '[1-9]', '.': 'x' };

/** An `x` is a digit on the device, and any character here. */
function inPrefixNotation(source: string, isOfDialPlan: boolean): string {
  if (source === '#') return '[#]';
  return source.replace(/\[[^\]]*\]|\\.|x+|[nz.]/g, (part) => {
    if (part.startsWith('x')) return `[${'0'.repeat(part.length)}-${'9'.repeat(part.length)}]`;
    if (part.startsWith('\\')) return `[${part.slice(1)}]`;
    return (isOfDialPlan ? DIAL_PLAN_WILDCARDS[part] : undefined) ?? part;
  });
}

const LONGEST_SOURCE = 120;

/** Undefined for one that takes every number. */
export function readPattern(source: string, isOfDialPlan = false): Pattern | undefined {
  if (source === '' || source === '*') return undefined;
  const text = inPrefixNotation(source, isOfDialPlan);
  const fault = source.length > LONGEST_SOURCE ? 'It is too long' : prefixFault(text);
  if (fault !== undefined)
    throw new LeftOut(`The pattern ${shown(source)} cannot be read. ${fault.replace(/\.?$/, '.')}`);
  const parsed = parsePrefix(text);
  const [first] = parsed.start;
  const parts = parsed.start.map(positionsOf);
  const uneven = parts.findIndex((part) => part === undefined);
  const positions = parts.slice(0, uneven < 0 ? undefined : uneven).flatMap((part) => part?.positions ?? []);
  return {
    ...parsed,
    text,
    stem: first?.type === 'text' ? first.text : '',
    positions,
    length: parsed.exact && uneven < 0 ? positions.length : undefined,
    isSimple: parsed.ending.length === 0 && parts.every((part) => part?.isSimple),
  };
}

/** Undefined for a list whose entries differ in length. */
function positionsOf(segment: Segment): Pick<Pattern, 'positions' | 'isSimple'> | undefined {
  if (segment.type === 'any') return { positions: [null], isSimple: true };
  if (segment.type === 'text') return { positions: segment.text.split(''), isSimple: true };
  const runs = segment.ranges.flatMap(runsOf);
  const [first = []] = runs;
  if (runs.some((run) => run.length !== first.length)) return undefined;
  return {
    positions: first.map((_, at) => [...new Set(runs.flatMap((run) => run[at]?.split('') ?? []))].join('')),
    isSimple: runs.length === 1 || first.length === 1,
  };
}

/** A range as alternatives, each a set of characters for every position: 15-39 is 1[5-9] or [2-3][0-9]. */
function runsOf({ low, high }: Range): string[][] {
  if (low === high) return [low.split('')];
  const [from, to] = [Number(low[0]), Number(high[0])];
  const [lowRest, highRest] = [low.slice(1), high.slice(1)];
  const under = (digit: number, rest: Range): string[][] =>
    runsOf(rest).map((run) => [String(digit), ...run]);
  if (from === to) return under(from, { low: lowRest, high: highRest });
  const [zeros, nines] = ['0'.repeat(lowRest.length), '9'.repeat(lowRest.length)];
  const whole = DIGITS.slice(from + Number(lowRest !== zeros), to + Number(highRest === nines));
  return [
    ...(lowRest === zeros ? [] : under(from, { low: lowRest, high: nines })),
    ...(whole === '' ? [] : [[whole, ...Array.from(zeros, () => DIGITS)]]),
    ...(highRest === nines ? [] : under(to, { low: zeros, high: highRest })),
  ];
}

/** False only if no number matches both. */
export function mayOverlap(one: Pattern, other: Pattern): boolean {
  if (one.positions.length > (other.length ?? Infinity) || other.positions.length > (one.length ?? Infinity))
    return false;
  return one.positions.every((own, at) => {
    const others = other.positions[at];
    if (!own || !others || own === others) return true;
    return own.length === 1
      ? others.includes(own)
      : own.split('').some((character) => others.includes(character));
  });
}

/** True only if `wide` matches every number that `narrow` does. */
export function patternCovers(wide: Pattern, narrow: Pattern): boolean {
  if (wide.text === narrow.text) return true;
  if (!wide.isSimple || (wide.exact && wide.length !== narrow.length)) return false;
  return wide.positions.every((own, at) => {
    const others = narrow.positions[at];
    return (
      others !== undefined &&
      (own === null || others?.split('').every((character) => own.includes(character)) === true)
    );
  });
}

const escaped = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

function characterClass(characters: string): string {
  if (characters === DIGITS) return '\\d';
  return characters.length === 1
    ? escaped(characters)
    : `[${characters.slice(0, 1)}-${characters.slice(-1)}]`;
}

function segmentExpression(segment: Segment): string {
  if (segment.type !== 'choice') return segment.type === 'any' ? '.' : escaped(segment.text);
  const runs = segment.ranges.flatMap(runsOf).map((run) => run.map(characterClass).join(''));
  return runs.length > 1 ? `(?:${runs.join('|')})` : runs.join('');
}

/** To be matched at the start of a number. It captures nothing. */
export function expressionOf({ start, exact, ending }: Pattern): string {
  const end = ending.length > 0 ? `.*${ending.map(segmentExpression).join('')}$` : exact ? '$' : '';
  return start.map(segmentExpression).join('') + end;
}
