import { download } from './download.ts';

/** What a spreadsheet would run as a formula, or read as a number and spoil: `+44`, `007`, a long run of digits. */
const ENDANGERED = /^\s*[=+\-@＝＋－＠]|^[\t\r']|^0\d|^\d{12}|^\d+[eE]\d+$/;

/** A leading apostrophe makes a spreadsheet take the cell as text. Imports drop it again. */
export function asSpreadsheetText(cell: string): string {
  return ENDANGERED.test(cell) ? `'${cell}` : cell;
}

export function fromSpreadsheetText(cell: string): string {
  return cell.startsWith("'") ? cell.slice(1) : cell;
}

export async function csvOf(rows: readonly (readonly string[])[]): Promise<string> {
  const { stringify } = await import('csv-stringify/browser/esm/sync');
  // Where the list separator is a semicolon, an unquoted one would start a new cell, which could be a formula.
  const options = { bom: true, record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ } as const;
  return stringify(
    rows.map((row) => row.map(asSpreadsheetText)),
    options,
  );
}

export async function downloadCsv(name: string, rows: readonly (readonly string[])[]): Promise<void> {
  download(`${name}.csv`, new Blob([await csvOf(rows)], { type: 'text/csv' }));
}
