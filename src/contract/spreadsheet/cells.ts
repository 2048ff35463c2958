/** Keeps a cell's text as it is on its way through a spreadsheet, and notices where it was not kept. */

/** What a spreadsheet would run as a formula, or read as a number and damage: `+44`, `007`, a long run of digits. */
const NEEDS_APOSTROPHE = /^\s*[=+\-@＝＋－＠]|^[\t\r']|^0\d|^\d{12}|^\d+[eE]\d+$/;

/** A leading apostrophe makes a spreadsheet take the cell as text. Imports drop it again. */
export function asSpreadsheetText(cell: string): string {
  return NEEDS_APOSTROPHE.test(cell) ? `'${cell}` : cell;
}

export function fromSpreadsheetText(cell: string): string {
  return cell.startsWith("'") ? cell.slice(1) : cell;
}

/** Where the list separator is a semicolon, an unquoted one would start a new cell, which could be a formula. */
export const writingOptions = { record_delimiter: 'windows', quoted_match: /[;|\t\r\n]/ } as const;

/** Invisible marks come with text copied from a page. The two joiners stay: some scripts spell names with them. */
const INVISIBLE = /(?![\u200c\u200d])\p{Cf}/gu;

export function cleaned(cell: string): string {
  const bare = cell.replace(INVISIBLE, '').trim();
  // ="007" is how some programs keep a leading zero.
  return fromSpreadsheetText(bare.startsWith('="') && bare.endsWith('"') ? bare.slice(2, -1) : bare);
}

/** Why a cell is a number that a spreadsheet has damaged, if it is. `12.0` is one only where digits are dialled. */
export function damagedNumberProblem(cell: string, isDialled = true): string | undefined {
  if (!/^[+-]?\d+([.,]\d+)?E[+-]\d+$/i.test(cell) && !(isDialled && /^\d+\.0+$/.test(cell))) return undefined;
  return 'A spreadsheet has rewritten this number. Format its column as text, and enter it again.';
}
