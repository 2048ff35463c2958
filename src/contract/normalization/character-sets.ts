/** The parts of a Java pattern that match one character: escapes such as `\d`, and classes in brackets. */
import type { Scanner } from './scanner.ts';

export type CharacterSet = (code: number) => boolean;

function setOf(expression: RegExp): CharacterSet {
  const ascii = Array.from({ length: 128 }, (_, code) => expression.test(String.fromCharCode(code)));
  return (code) => ascii[code] ?? expression.test(String.fromCodePoint(code));
}

const negated =
  (set: CharacterSet): CharacterSet =>
  (code) =>
    !set(code);

/** As in Java, these and the POSIX names are ASCII only. */
const shorthands: Record<string, CharacterSet | undefined> = {
  d: setOf(/[0-9]/),
  w: setOf(/\w/),
  s: setOf(/[ \t-\r]/),
  h: setOf(/[\t\p{Zs}\u180e]/u),
  v: setOf(/[\n-\r\x85\u2028\u2029]/),
};

const posix = new Map(
  Object.entries({
    Lower: /[a-z]/,
    Upper: /[A-Z]/,
    Alpha: /[a-z]/i,
    Digit: /[0-9]/,
    Alnum: /[a-z0-9]/i,
    XDigit: /[a-f0-9]/i,
    Punct: /[!-/:-@[-`{-~]/,
    Graph: /[!-~]/,
    Print: /[ -~]/,
    Blank: /[ \t]/,
    Space: /[ \t-\r]/,
    ASCII: /[^\x80-\u{10ffff}]/u,
  }),
);

const controls: Record<string, number | undefined> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };

/** Without Java's flag `u`, only ASCII letters have a case. */
export function ignoringCase(set: CharacterSet): CharacterSet {
  return (code) => set(code) || ((code | 32) >= 97 && (code | 32) <= 122 && set(code ^ 32));
}

function readProperty(scanner: Scanner, start: number): CharacterSet {
  const [, braced, letter] = scanner.take(/\{(\w+)\}|([A-Z])/y) ?? [];
  const name = braced ?? letter ?? '';
  const known = posix.get(name);
  if (known) return setOf(known);
  const [, category] = /^(?:Is)?(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|S[mcko]?|Z[slp]?)$/.exec(name) ?? [];
  return category
    ? setOf(new RegExp(`\\p{${category}}`, 'u'))
    : scanner.fail('This character property is unknown', start);
}

/** After a backslash: one character's code, or a set. */
export function readEscape(scanner: Scanner): number | CharacterSet {
  const start = scanner.index - 1;
  const [, octal, ...hex] =
    scanner.take(/0([0-3][0-7]{2}|[0-7]{1,2})|x([\da-fA-F]{2})|x\{([\da-fA-F]{1,5})\}|u([\da-fA-F]{4})/y) ??
    [];
  if (hex.length > 0) return octal ? parseInt(octal, 8) : parseInt(hex.join(''), 16);
  const letter = scanner.next();
  if (letter === '') scanner.fail('A backslash ends the pattern: write \\\\ for a plain one', start);
  const set = /p/i.test(letter) ? readProperty(scanner, start) : shorthands[letter.toLowerCase()];
  if (set) return /[A-Z]/.test(letter) ? negated(set) : set;
  const code = /[a-zA-Z\d]/.test(letter) ? controls[letter] : letter.codePointAt(0);
  return code ?? scanner.fail(`\\${letter} is not an escape that can be used here`, start);
}

const MOST_NESTED_CLASSES = 10;

/** After its opening bracket. Classes nest for a union, and `&&` takes what both sides have. */
export function readClass(scanner: Scanner, ignoresCase: boolean, depth = 0): CharacterSet {
  const start = scanner.index - 1;
  if (depth > MOST_NESTED_CLASSES)
    scanner.fail(`Classes are nested more than ${MOST_NESTED_CLASSES} deep`, start);
  const isNegated = scanner.skip('^');
  const sides: CharacterSet[][] = [[]];
  // A closing bracket that comes first is a plain character.
  for (let isFirst = true; isFirst || !scanner.skip(']'); isFirst = false) {
    if (scanner.peek() === '') scanner.fail('The “[” is never closed', start);
    if (scanner.skip('&&')) sides.push([]);
    else if (scanner.skip('[')) sides.at(-1)?.push(readClass(scanner, ignoresCase, depth + 1));
    else sides.at(-1)?.push(ignoresCase ? ignoringCase(readMember(scanner)) : readMember(scanner));
  }
  const filled = sides.filter((side) => side.length > 0);
  if (filled.length === 0) scanner.fail('The class is empty', start);
  const has: CharacterSet = (code) => filled.every((side) => side.some((set) => set(code))) !== isNegated;
  const ascii = Array.from({ length: 128 }, (_, code) => has(code));
  return (code) => ascii[code] ?? has(code);
}

function readMember(scanner: Scanner): CharacterSet {
  const start = scanner.index;
  const readOne = (): number | CharacterSet =>
    scanner.skip('\\') ? readEscape(scanner) : (scanner.next().codePointAt(0) ?? -1);
  const low = readOne();
  if (typeof low !== 'number') return low;
  if (!scanner.take(/-(?![[\]])/y)) return (code) => code === low;
  const high = readOne();
  if (typeof high !== 'number' || high < low)
    return scanner.fail('Illegal character range: it must run from low to high', start);
  return (code) => code >= low && code <= high;
}
