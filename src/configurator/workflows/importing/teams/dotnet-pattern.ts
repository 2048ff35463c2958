/** Rewrites a .NET regular expression in the syntax of normalization, which is Java's. */
import { LONGEST_PATTERN, parsePattern } from '../../../../contract/normalization/pattern.ts';
import { Scanner } from '../../../../contract/normalization/scanner.ts';

export interface TranslatedPattern {
  readonly source: string;
  /** The number that each group has in `source`, by its .NET number and by its name. */
  readonly groups: ReadonlyMap<string, number>;
}

interface BackReference {
  readonly group: string;
  readonly index: number;
}

const COUNT = /[*+?]|\{\d+(?:,\d*)?\}/y;

/** After a backslash. */
function escape(scanner: Scanner, isInClass: boolean): string {
  const start = scanner.index - 1;
  if (scanner.skip('v')) return '\\x0B';
  if (isInClass && scanner.skip('b')) return '\\x08';
  const same = scanner.take(/[dDwWsSbBAzZGtnrfea]|[pP]\{[A-Z][a-z]?\}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|[^\w]/y);
  return same ? `\\${same[0]}` : scanner.fail(`The escape \\${scanner.peek()} is not supported`, start);
}

/** After its opening bracket. In .NET, `[` and `&&` are plain characters here, and `-[…]` subtracts. */
function characterClass(scanner: Scanner, isSubtracted = false): string {
  const start = scanner.index - 1;
  const opening = scanner.skip('^') === isSubtracted ? '[' : '[^';
  let members = '';
  while (members === '' || !scanner.skip(']')) {
    if (members !== '' && scanner.skip('-[')) {
      if (isSubtracted) scanner.fail('A subtraction inside a subtraction is not supported');
      const kept = characterClass(scanner, true);
      if (!scanner.skip(']')) scanner.fail('A subtraction must be the last part of its class');
      return `[${opening}${members}]&&${kept}]`;
    }
    const character = scanner.next() || scanner.fail('The “[” is never closed', start);
    members += character === '\\' ? escape(scanner, true) : character.replace(/[[\]&]/, '\\$&');
  }
  return `${opening}${members}]`;
}

/** After its opening parenthesis. A group that captures is added to `captures`, with its name or with none. */
function groupOpening(scanner: Scanner, captures: (string | undefined)[]): string {
  const start = scanner.index - 1;
  if (scanner.take(/\?#[^)]*\)/y)) return '';
  const same = scanner.take(/\?(?:<?[=!]|>|[ims]*(?:-[ims]+)?[:)])/y);
  if (same) return `(${same[0]}`;
  const [, angled, quoted] = scanner.take(/\?(?:<([A-Za-z_]\w*)>|'([A-Za-z_]\w*)')/y) ?? [];
  const name = angled ?? quoted;
  if (name === undefined && scanner.sees('?'))
    scanner.fail(
      scanner.sees('?(') ? 'A conditional is not supported' : 'This kind of group or option is not supported',
      start,
    );
  if (name !== undefined && captures.includes(name))
    scanner.fail(`Two groups named ${name} are not supported`, start);
  captures.push(name);
  return '(';
}

function backReference(scanner: Scanner): BackReference | undefined {
  const { index } = scanner;
  const [whole, ...forms] = scanner.take(/\\(?:([1-9]\d*)|k?<(\w+)>|k?'(\w+)')/y) ?? [];
  return whole === undefined ? undefined : { group: forms.join(''), index };
}

function nextPart(scanner: Scanner, captures: (string | undefined)[]): string {
  const count = scanner.take(COUNT)?.[0];
  if (count !== undefined) {
    const lazy = scanner.skip('?') ? '?' : '';
    // Java would read it as a possessive count.
    if (scanner.sees('+')) scanner.fail('A count cannot follow a count');
    return count + lazy;
  }
  const character = scanner.next();
  if (character === '\\') return escape(scanner, false);
  if (character === '[') return characterClass(scanner);
  if (character === '(') return groupOpening(scanner, captures);
  return character === '{' ? '\\{' : character;
}

/** .NET numbers the groups without a name first, and Java numbers all from the left. */
function numbered(captures: readonly (string | undefined)[]): Map<string, number> {
  const groups = new Map([['0', 0]]);
  const inDotNetOrder = captures
    .map((name, index) => ({ name, number: index + 1 }))
    .sort((a, b) => Number(a.name !== undefined) - Number(b.name !== undefined));
  for (const [index, { name, number }] of inDotNetOrder.entries()) {
    groups.set(String(index + 1), number);
    if (name !== undefined) groups.set(name, number);
  }
  return groups;
}

/** Throws a `SyntaxFault` for what cannot be written here, or is not valid in .NET either. */
export function translatePattern(dotNet: string): TranslatedPattern {
  const scanner = new Scanner(dotNet);
  if (dotNet.length > LONGEST_PATTERN) scanner.fail('The pattern is too long', LONGEST_PATTERN);
  const captures: (string | undefined)[] = [];
  const parts: (string | BackReference)[] = [];
  const references = new Map<BackReference, number>();
  while (scanner.peek() !== '') {
    const reference = backReference(scanner);
    if (reference) references.set(reference, captures.length);
    parts.push(reference ?? nextPart(scanner, captures));
  }
  const groups = numbered(captures);
  const written = (reference: BackReference): string => {
    const number = groups.get(reference.group) ?? 0;
    if (number === 0 || number > (references.get(reference) ?? 0))
      scanner.fail(`No group before this is ${reference.group}`, reference.index);
    return `(?:\\${number})`;
  };
  const source = parts
    .map((part) => (typeof part === 'string' ? part : written(part)))
    // A rule's attribute would lose a space at either end.
    .map((part, index) =>
      /^\\? $/.test(part) && (index === 0 || index === parts.length - 1) ? '\\x20' : part,
    )
    .join('');
  parsePattern(source);
  return { source, groups };
}
