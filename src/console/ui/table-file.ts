/** Reads a table as spreadsheets and editors save it, whatever its encoding, separator and line ends. */
import { parse } from 'csv-parse/browser/esm/sync';
import { MEBIBYTE } from '../../contract/operation.ts';
import { fromSpreadsheetText } from './csv.ts';

export const LARGEST_TABLE_FILE = 32 * MEBIBYTE;

export interface TableRow {
  /** In the file, from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

export function textOf(bytes: Uint8Array): string {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (start === 'PK\x03\x04' || start === '\xd0\xcf\x11\xe0')
    throw new Error('This is a workbook or an archive. Save the sheet as CSV, and choose that.');
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder('windows-1252').decode(bytes);
  }
  if (text.includes('\0'))
    throw new Error('This is not a text file. Save it as CSV in UTF-8, and choose that.');
  // Old Windows tools end a file with Ctrl+Z.
  return text.replace(/\r\n?/g, '\n').replace('\x1a', '');
}

/** The separator that most of the first lines have, not counting those in quotes or in a prefix's brackets. */
function separatorOf(text: string): string {
  const declared = /^"?sep=(.)"?\n/i.exec(text)?.[1];
  const lines = text
    .slice(0, 20_000)
    .replace(/"[^"]*"|\[[^\]\n]*\]|\([^)\n]*\)/g, 'x')
    .split('\n')
    .filter((line) => line.trim() !== '');
  const [best] = ['\t', ';', '|', ',']
    .map((separator) => ({ separator, count: lines.filter((line) => line.includes(separator)).length }))
    .sort((a, b) => b.count - a.count);
  return declared ?? (best && best.count > lines.length / 2 ? best.separator : '\0');
}

function cleaned(cell: string): string {
  // Invisible marks come with text copied from a page, and ="007" is how some programs keep a leading zero.
  return fromSpreadsheetText(
    cell
      .replace(/\p{Cf}/gu, '')
      .trim()
      .replace(/^="(.*)"$/, '$1'),
  );
}

/** Without its blank rows. */
export function rowsIn(text: string): TableRow[] {
  const rows: TableRow[] = [];
  let line = 1;
  try {
    parse(text, {
      delimiter: separatorOf(text),
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      on_record(record: string[], { lines }) {
        const cells = record.map(cleaned);
        if (cells.some((cell) => cell !== '') && !/^sep=/i.test(cells[0] ?? '')) rows.push({ line, cells });
        line = lines + 1;
        return null;
      },
    });
  } catch (cause) {
    throw new Error(`Line ${line} opens a quotation that is never closed.`, { cause });
  }
  return rows;
}

/** Why a cell is a number that a spreadsheet has spoilt, if it is. */
export function spoiltNumber(cell: string): string | undefined {
  if (!/^[+-]?\d+([.,]\d+)?E[+-]\d+$|^\d+\.0+$/i.test(cell)) return undefined;
  return 'A spreadsheet has rewritten this number. Format its column as text, and enter it again.';
}
