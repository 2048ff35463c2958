import { withMoreDigits, type Pattern } from './pattern.ts';
import { Scanner } from './scanner.ts';

/** Plain text, and the numbers of groups. */
export type Replacement = readonly (string | number)[];

/** Reads a replacement as Java's `replaceAll` does, but refuses `\1`, which Java would quietly take as a plain 1. */
export function parseReplacement(source: string, pattern: Pattern): Replacement {
  const scanner = new Scanner(source);
  const parts: (string | number)[] = [];
  while (scanner.peek() !== '') {
    const start = scanner.index;
    if (scanner.skip('$')) parts.push(readGroup(scanner, pattern, start));
    else if (!scanner.skip('\\')) parts.push(scanner.next());
    else if (/\d/.test(scanner.peek()))
      scanner.fail(`\\${scanner.peek()} is not a group reference here: write $${scanner.peek()}`, start);
    else
      parts.push(
        scanner.next() || scanner.fail('A backslash ends the replacement: write \\\\ for a plain one', start),
      );
  }
  return parts;
}

function readGroup(scanner: Scanner, { groupCount, groupNames }: Pattern, start: number): number {
  const [, digit, name] = scanner.take(/(\d)|\{(\w+)\}/y) ?? [];
  if (name !== undefined)
    return groupNames.get(name) ?? scanner.fail(`The pattern has no group named ${name}`, start);
  if (digit === undefined)
    scanner.fail('Illegal group reference: write $1 or ${name}, or \\$ for a plain one', start);
  if (Number(digit) > groupCount) scanner.fail(`The pattern has no group ${digit}`, start);
  return withMoreDigits(scanner, Number(digit), groupCount);
}
