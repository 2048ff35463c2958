import { parse } from 'csv-parse/browser/esm/sync';
import { tableReading, type SheetRow } from '../../../contract/spreadsheet/table.ts';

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
