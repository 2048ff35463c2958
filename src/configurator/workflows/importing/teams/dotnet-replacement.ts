import { Scanner } from '../../../../contract/normalization/scanner.ts';
import type { TranslatedPattern } from './dotnet-pattern.ts';

/** A `$` that names no group is plain text in .NET, and so is a backslash. */
function nextPart(scanner: Scanner, { groups }: TranslatedPattern): string | number {
  const start = scanner.index;
  if (scanner.skip('$$')) return '$';
  if (scanner.skip('$&')) return 0;
  if (scanner.take(/\$[`'_+]/y))
    scanner.fail(`${scanner.text.slice(start, scanner.index)} is not supported`, start);
  const [whole, digits, braced] = scanner.take(/\$(?:(\d+)|\{(\w+)\})/y) ?? [];
  if (whole === undefined) return scanner.next();
  return groups.get((digits ?? braced ?? '').replace(/^0+(?=\d)/, '')) ?? whole;
}

/** Rewrites a .NET replacement as Java's. Throws a `SyntaxFault` for what cannot be written so. */
export function translateReplacement(dotNet: string, pattern: TranslatedPattern): string {
  const scanner = new Scanner(dotNet);
  const groupCount = Math.max(...pattern.groups.values());
  let result = '';
  while (scanner.peek() !== '') {
    const part = nextPart(scanner, pattern);
    if (typeof part === 'string') result += part.replace(/[\\$]/g, '\\$&');
    // Java would read the digit as a part of the group's number.
    else if (/\d/.test(scanner.peek()) && part * 10 + Number(scanner.peek()) <= groupCount)
      scanner.fail('This digit is not supported right after that group');
    else result += `$${part}`;
  }
  return result;
}
