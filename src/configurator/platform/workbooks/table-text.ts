import { FileFault, isWorkbook } from '../../../contract/spreadsheet/text-file.ts';
import { listed, quoted } from '../../../contract/wording.ts';
import { Archive, LARGEST_UNPACKED } from './archive.ts';
import { sheetCsv } from './sheet-csv.ts';
import { openWorkbook } from './workbook.ts';

export interface TableText {
  readonly bytes: Uint8Array;
  /** None for a file that is no workbook. */
  readonly sheets: string[];
  readonly sheet: string | null;
}

interface TableChoice {
  /** By its name. Without one, the first visible sheet that has data. */
  readonly sheet?: string | null;
  /** In bytes. */
  readonly largestUnpacked?: number;
}

/** An .xlsx with a password is kept in the same container as an .xls, under this name. */
const ENCRYPTED = Buffer.from('EncryptedPackage', 'utf16le');

function checkIsZip(bytes: Uint8Array): void {
  if (bytes[0] === 'P'.charCodeAt(0)) return;
  throw new FileFault(
    Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(ENCRYPTED)
      ? 'The workbook is encrypted. Save it without a password, and choose that.'
      : 'This is an old Office file, such as .xls. Save the sheet as .xlsx or CSV, and choose that.',
  );
}

/** A workbook's sheet as CSV in UTF-8, or any other file unchanged. Throws a `FileFault` for what cannot be read. */
export async function tableText(
  bytes: Uint8Array,
  { sheet: wanted, largestUnpacked = LARGEST_UNPACKED }: TableChoice = {},
): Promise<TableText> {
  if (!isWorkbook(bytes)) return { bytes, sheets: [], sheet: null };
  checkIsZip(bytes);
  const workbook = await openWorkbook(new Archive(bytes, largestUnpacked));
  const sheets = workbook.sheets.map(({ name }) => name);
  for (const sheet of workbook.sheets.filter(({ name, isVisible }) =>
    wanted ? name === wanted : isVisible,
  )) {
    const csv = await sheetCsv(workbook, sheet, largestUnpacked);
    if (wanted || csv.length > 0) return { bytes: csv, sheets, sheet: sheet.name };
  }
  throw new FileFault(
    wanted
      ? `The workbook has no sheet ${quoted(wanted)}. It has ${listed(sheets.map(quoted), 'and', 10)}.`
      : 'No visible sheet of the workbook has data.',
  );
}
