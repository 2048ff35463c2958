import { asSpreadsheetText, writingOptions } from '../../../contract/spreadsheet/cells.ts';

export async function csvOf(rows: readonly (readonly string[])[]): Promise<string> {
  const { stringify } = await import('csv-stringify/browser/esm/sync');
  return stringify(
    rows.map((row) => row.map(asSpreadsheetText)),
    { ...writingOptions, bom: true },
  );
}
