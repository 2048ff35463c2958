/** What lists of users call their columns. */
import { parse } from 'csv-parse/sync';
import { exportHeaders } from '../../../../contract/identity/user.ts';
import { tableReading, type SheetRow } from '../../../../contract/spreadsheet/table.ts';

/** A title, a date and a note or two may come before the header. */
export const ROWS_SEARCHED = 30;

export const NAME_HEADERS = [exportHeaders.name, 'Display name', 'Full name', 'User name', 'User', 'cn'];
export const FIRST_NAME_HEADERS = ['First name', 'Given name', 'Forename', 'First'];
export const LAST_NAME_HEADERS = ['Last name', 'Surname', 'Family name', 'sn', 'Last'];

/** "Phone_Number" and "phone number" are the same header. */
function normalizedHeader(header: string): string {
  return header
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_.:*-]+/g, '');
}

/** Where the first of the wanted headers is that the row has, or -1. */
export function indexAmong(headers: readonly string[], wanted: readonly string[]): number {
  const own = headers.map(normalizedHeader);
  return (
    wanted
      .map((header) => (header === '' ? -1 : own.indexOf(normalizedHeader(header))))
      .find((index) => index >= 0) ?? -1
  );
}

function isUserHeaderRow({ cells }: SheetRow): boolean {
  const has = (wanted: readonly string[]): boolean => indexAmong(cells, wanted) >= 0;
  const mentions = (words: RegExp): boolean => cells.some((cell) => words.test(normalizedHeader(cell)));
  if (has(FIRST_NAME_HEADERS) && has(LAST_NAME_HEADERS)) return true;
  return (
    has(NAME_HEADERS) &&
    mentions(/phone|mobile|extension|^ext$|^did$|lineuri|mail|department/) &&
    !mentions(/prefix|pattern/)
  );
}

/** Whether a table's headers are those of people. `text` may be only the start of the file. */
export function isUserList(text: string): boolean {
  const rows: SheetRow[] = [];
  const start = text.slice(0, 20_000);
  const { options } = tableReading(start, (row) => rows.push(row));
  // The cut may fall inside a quotation.
  parse(start, { ...options, skip_records_with_error: true });
  return rows.slice(0, ROWS_SEARCHED).some(isUserHeaderRow);
}
