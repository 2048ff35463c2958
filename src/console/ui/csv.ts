import { asSpreadsheetText, writingOptions } from '../../contract/spreadsheet/cells.ts';
import { download } from './download.ts';

export async function csvOf(rows: readonly (readonly string[])[]): Promise<string> {
  const { stringify } = await import('csv-stringify/browser/esm/sync');
  return stringify(
    rows.map((row) => row.map(asSpreadsheetText)),
    { ...writingOptions, bom: true },
  );
}

export async function downloadCsv(name: string, rows: readonly (readonly string[])[]): Promise<void> {
  download(`${name}.csv`, new Blob([await csvOf(rows)], { type: 'text/csv' }));
}
