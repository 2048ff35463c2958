/** What the console and the server both tell csv-parse, each of which has its own build of it. */
import { cleaned } from './cells.ts';
import { FileFault } from './text-file.ts';

export interface SheetRow {
  /** In the file, from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

/** The separator that most of the first lines have, not counting those in quotes or in a prefix's brackets. */
export function separatorOf(start: string, expected?: string): string {
  const declared = /^"?sep=(.)"?\n/i.exec(start)?.[1];
  const lines = start
    .slice(0, 20_000)
    .replace(/"[^"]*"|\[[^\]\n]*\]|\([^)\n]*\)/g, 'x')
    .split('\n')
    .filter((line) => line.trim() !== '');
  const countOf = (separator: string): number => lines.filter((line) => line.includes(separator)).length;
  // A comma is only the default. Any other was chosen, and stands if most lines have it.
  if (
    declared === undefined &&
    expected !== undefined &&
    expected !== ',' &&
    countOf(expected) > lines.length / 2
  )
    return expected;
  const [best] = ['\t', ';', '|', ',']
    .map((separator) => ({ separator, count: countOf(separator) }))
    .sort((a, b) => b.count - a.count || Number(b.separator === expected) - Number(a.separator === expected));
  // Where none is expected the file may well be a single column, so a separator must be on most lines.
  const least = expected === undefined ? lines.length / 2 : 0;
  return declared ?? (best && best.count > least ? best.separator : (expected ?? '\0'));
}

export interface TableReading {
  readonly options: {
    readonly delimiter: string;
    readonly on_record: (record: string[], context: { readonly lines: number }) => null;
  };
  /** For when the parser fails, which with these options has one cause. */
  readonly fault: () => FileFault;
}

/** `start` is the text's first piece. Blank rows are left out. */
export function tableReading(
  start: string,
  onRow: (row: SheetRow) => void,
  expectedSeparator?: string,
): TableReading {
  let line = 1;
  const lenient = { record_delimiter: '\n', relax_column_count: true, relax_quotes: true, ltrim: true };
  return {
    options: {
      ...lenient,
      delimiter: separatorOf(start, expectedSeparator),
      on_record(record, { lines }) {
        const cells = record.map(cleaned);
        if (cells.some((cell) => cell !== '') && !(line === 1 && /^sep=/i.test(cells[0] ?? '')))
          onRow({ line, cells });
        line = lines + 1;
        return null;
      },
    },
    fault: () => new FileFault(`Line ${line} opens a quotation that is never closed.`),
  };
}
