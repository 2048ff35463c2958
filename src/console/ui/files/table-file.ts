import { parse } from 'csv-parse/browser/esm/sync';
import { MEBIBYTE } from '../../../contract/operation.ts';
import { tableReading, type SheetRow } from '../../../contract/spreadsheet/table.ts';

export const LARGEST_TABLE_FILE = 32 * MEBIBYTE;

export function rowsIn(text: string): SheetRow[] {
  const rows: SheetRow[] = [];
  const { options, fault } = tableReading(text, (row) => rows.push(row));
  try {
    parse(text, options);
  } catch {
    throw fault();
  }
  return rows;
}
