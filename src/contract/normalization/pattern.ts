/** Reads a regular expression as java.util.regex does. What Java would refuse is refused here. */
import { ignoringCase, readClass, readEscape, type CharacterSet } from './character-sets.ts';
import { Scanner } from './scanner.ts';

export type Anchor = 'start' | 'lineStart' | 'end' | 'boundary' | 'notBoundary' | 'lastEnd';

export type Term =
  | {
      readonly type: 'character';
      readonly has: CharacterSet;
      /** All that it matches, where they are known to be ASCII. */
      readonly members?: readonly string[] | undefined;
    }
  | { readonly type: 'anchor'; readonly anchor: Anchor }
  | { readonly type: 'sequence' | 'choice'; readonly parts: readonly Term[] }
  | { readonly type: 'group'; readonly number: number; readonly body: Term }
  | { readonly type: 'atomic'; readonly body: Term }
  | {
      readonly type: 'look';
      readonly isNegated: boolean;
      readonly body: Term;
      readonly behind: Lengths | undefined;
    }
  | {
      readonly type: 'repeat';
      readonly body: Term;
      readonly min: number;
      readonly max: number;
      readonly isLazy: boolean;
    }
  | { readonly type: 'backReference'; readonly number: number; readonly ignoresCase: boolean };

export interface Lengths {
  readonly min: number;
  readonly max: number;
}

export interface Pattern {
  readonly root: Term;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
  readonly hasBackReference: boolean;
}

export const LONGEST_PATTERN = 2000;

const MOST_NESTED_GROUPS = 50;
const GROUP_NAME = /<([a-zA-Z][a-zA-Z\d]*)>/y;
const EMPTY: Term = { type: 'sequence', parts: [] };

export const anyCharacter: Term = { type: 'character', has: () => true };

/** A class or an escape with no negation, and no escape that could stand for a character beyond ASCII. */
const ASCII_ONLY = /^(?:[ -[\]_-~]|\\[dw!-/:-@[-`{-~])+$/;
const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));

const anchors: Record<string, Anchor | undefined> = {
  A: 'start',
  z: 'end',
  Z: 'end',
  b: 'boundary',
  B: 'notBoundary',
  G: 'lastEnd',
};

export function parsePattern(source: string): Pattern {
  // Java too turns \Q...\E into escapes before it reads anything else.
  const unquoted = source.replace(
    /\\Q(.*?)(?:\\E|$)|\\./gs,
    (whole, quoted?: string) =>
      quoted?.replace(
        /[^a-zA-Z\x80-\uffff]/g,
        (one) => `\\x${one.charCodeAt(0).toString(16).padStart(2, '0')}`,
      ) ?? whole,
  );
  return new PatternReader(new Scanner(unquoted)).read();
}

class PatternReader {
  readonly #scanner: Scanner;
  readonly #groupNames = new Map<string, number>();
  #groupCount = 0;
  #hasBackReference = false;
  /** The letters of the flags that are on. They last to the end of the group that sets them. */
  #flags = '';
  #depth = 0;

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  read(): Pattern {
    const root = this.#choice();
    if (this.#scanner.peek() !== '') this.#scanner.fail('The “)” closes nothing');
    return {
      root,
      groupCount: this.#groupCount,
      groupNames: this.#groupNames,
      hasBackReference: this.#hasBackReference,
    };
  }

  #choice(): Term {
    const parts = [this.#sequence()];
    while (this.#scanner.skip('|')) parts.push(this.#sequence());
    return parts.length === 1 ? (parts[0] ?? EMPTY) : { type: 'choice', parts };
  }

  #sequence(): Term {
    const parts: Term[] = [];
    while (!['', '|', ')'].includes(this.#peek())) {
      if (!this.#takeFlags(/\(\?([a-zA-Z]*)(?:-([a-zA-Z]*))?\)/y)) parts.push(this.#repeated(this.#atom()));
    }
    return parts.length === 1 ? (parts[0] ?? EMPTY) : { type: 'sequence', parts };
  }

  /** With the flag `x`, spaces and a comment come before nothing. */
  #peek(): string {
    if (this.#flags.includes('x')) this.#scanner.take(/ *(#.*)?/y);
    return this.#scanner.peek();
  }

  #takeFlags(expression: RegExp): boolean {
    const start = this.#scanner.index;
    const [whole, on = '', off = ''] = this.#scanner.take(expression) ?? [];
    const unknown = /[^imsdx]/.exec(on + off);
    if (unknown) this.#scanner.fail(`The flag “${unknown[0]}” cannot be used here`, start);
    this.#flags = (this.#flags + on).replace(/./g, (flag) => (off.includes(flag) ? '' : flag));
    return whole !== undefined;
  }

  #atom(): Term {
    const scanner = this.#scanner;
    // Java reads a count with nothing before it as a count of nothing.
    if (scanner.sees('{')) return EMPTY;
    const start = scanner.index;
    const character = scanner.next();
    switch (character) {
      case '(':
        return this.#group();
      case '[':
        return this.#set(readClass(scanner, this.#flags.includes('i')), start);
      case '\\':
        return this.#escape(start);
      case '.':
        return anyCharacter;
      case '^':
        return { type: 'anchor', anchor: this.#flags.includes('m') ? 'lineStart' : 'start' };
      case '$':
        return { type: 'anchor', anchor: 'end' };
      case '*':
      case '+':
      case '?':
        return scanner.fail(
          `The “${character}” has nothing to repeat: write \\${character} for a plain one`,
          start,
        );
      default:
        return this.#character(character.codePointAt(0) ?? 0, start);
    }
  }

  #character(wanted: number | CharacterSet, start: number): Term {
    const has: CharacterSet = typeof wanted === 'number' ? (code) => code === wanted : wanted;
    if (this.#flags.includes('i')) return this.#set(ignoringCase(has), start);
    return typeof wanted === 'number' && wanted < ASCII.length
      ? { type: 'character', has, members: ASCII.slice(wanted, wanted + 1) }
      : this.#set(has, start);
  }

  /** `start` is where its text begins. */
  #set(has: CharacterSet, start: number): Term {
    const isAscii = ASCII_ONLY.test(this.#scanner.text.slice(start, this.#scanner.index));
    return { type: 'character', has, members: isAscii ? ASCII.filter((_, code) => has(code)) : undefined };
  }

  #escape(start: number): Term {
    const scanner = this.#scanner;
    const anchor = anchors[scanner.peek()];
    if (anchor) {
      scanner.next();
      return { type: 'anchor', anchor };
    }
    let number = Number(scanner.take(/[1-9]/y)?.[0] ?? 0);
    if (number > 0) number = withMoreDigits(scanner, number, this.#groupCount);
    else if (scanner.skip('k'))
      number =
        this.#groupNames.get(scanner.take(GROUP_NAME)?.[1] ?? '') ??
        scanner.fail('No group before this has that name');
    else return this.#character(readEscape(scanner), start);
    this.#hasBackReference = true;
    return { type: 'backReference', number, ignoresCase: this.#flags.includes('i') };
  }

  #group(): Term {
    const scanner = this.#scanner;
    const start = scanner.index - 1;
    const outerFlags = this.#flags;
    if (++this.#depth > MOST_NESTED_GROUPS)
      scanner.fail(`Groups are nested more than ${MOST_NESTED_GROUPS} deep`, start);
    const kind =
      scanner.take(/\?(?:<?[=!]|>)/y)?.[0] ??
      (this.#takeFlags(/\?([a-zA-Z]*)(?:-([a-zA-Z]*))?:/y) ? '?:' : '');
    const number = kind === '' ? this.#openCapture() : 0;
    const body = this.#choice();
    if (!scanner.skip(')')) scanner.fail('The “(” is never closed', start);
    this.#flags = outerFlags;
    this.#depth--;
    if (kind === '') return { type: 'group', number, body };
    if (kind === '?:') return { type: 'sequence', parts: [body] };
    if (kind === '?>') return { type: 'atomic', body };
    const behind = kind.includes('<') ? lengthsOf(body) : undefined;
    if (behind?.max === Infinity)
      scanner.fail('A look-behind needs a longest length: use a count such as {1,20}', start);
    return { type: 'look', isNegated: kind.endsWith('!'), body, behind };
  }

  #openCapture(): number {
    const scanner = this.#scanner;
    if (scanner.skip('?')) {
      const name =
        scanner.take(GROUP_NAME)?.[1] ??
        scanner.fail('Unknown kind of group. A name is letters and digits, as in (?<area>…)');
      if (this.#groupNames.has(name)) scanner.fail(`Another group is already named ${name}`);
      this.#groupNames.set(name, this.#groupCount + 1);
    }
    return ++this.#groupCount;
  }

  #repeated(body: Term): Term {
    const scanner = this.#scanner;
    const symbol = this.#peek();
    if (!['*', '+', '?', '{'].includes(symbol)) return body;
    const start = scanner.index;
    const [whole, low, comma, high] = scanner.take(/[*+?]|\{(\d{1,9})(,(\d{1,9})?)?\}/y) ?? [];
    if (whole === undefined) scanner.fail('Illegal repetition: a count reads {3}, {3,} or {3,5}', start);
    const min = Number(low ?? symbol === '+');
    const max =
      symbol === '?' ? 1 : low !== undefined && comma === undefined ? min : Number(high ?? Infinity);
    if (max < min) scanner.fail('Illegal repetition range: it must run from low to high', start);
    if (scanner.skip('+')) return { type: 'atomic', body: { type: 'repeat', body, min, max, isLazy: false } };
    return { type: 'repeat', body, min, max, isLazy: scanner.skip('?') };
  }
}

/** A group's number takes further digits only while it still names a group: with two groups, 19 is 1 and a 9. */
export function withMoreDigits(scanner: Scanner, first: number, groupCount: number): number {
  let number = first;
  while (/\d/.test(scanner.peek()) && number * 10 + Number(scanner.peek()) <= groupCount)
    number = number * 10 + Number(scanner.next());
  return number;
}

function lengthsOf(term: Term): Lengths {
  switch (term.type) {
    case 'character':
      return { min: 1, max: 1 };
    case 'anchor':
    case 'look':
      return { min: 0, max: 0 };
    case 'backReference':
      return { min: 0, max: Infinity };
    case 'group':
    case 'atomic':
      return lengthsOf(term.body);
    case 'repeat': {
      const { min, max } = lengthsOf(term.body);
      return { min: min * term.min, max: max * term.max || 0 };
    }
    case 'sequence':
      return term.parts
        .map(lengthsOf)
        .reduce((a, b) => ({ min: a.min + b.min, max: a.max + b.max }), { min: 0, max: 0 });
    case 'choice':
      return term.parts
        .map(lengthsOf)
        .reduce((a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }));
  }
}
