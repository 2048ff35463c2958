import { FileFault, piecesOf } from '../../../../contract/spreadsheet/text-file.ts';
import { listed } from '../../../../contract/wording.ts';
import { tableText } from '../../../platform/workbooks/index.ts';
import type { UploadedFile } from '../source.ts';
import { readSections } from './read-sections.ts';
import type { Sections } from './sections.ts';

const OWN_FIELD = /Online ?Pstn ?(Usages|Gateway ?List)|Normalization ?Rules|IsInternalExtension/i;
const COMMON_FIELD = /Translation/i;
const MOST_PIECES_SEARCHED = 16;
const MOST_SHEETS = 10;

export function sectionsInWords({ dialPlans, routes, policies }: Sections): string {
  const parts = Object.entries({
    'dial plans': dialPlans,
    'voice routes': routes,
    'voice routing policies': policies,
  });
  return `Teams ${listed(parts.filter(([, section]) => section.length > 0).map(([noun]) => noun))}`;
}

/** A file with Teams' own field names is recognized even if it cannot be read, so that the import can say why. */
export function recognize(file: UploadedFile): string | undefined {
  let start = '';
  try {
    let count = 0;
    for (const piece of piecesOf(file.bytes)) {
      start += piece;
      if (++count === MOST_PIECES_SEARCHED) break;
    }
    return OWN_FIELD.test(start) || COMMON_FIELD.test(start)
      ? sectionsInWords(readSections([file]))
      : undefined;
  } catch (error) {
    if (!(error instanceof FileFault)) throw error;
    return OWN_FIELD.test(start) ? 'Teams voice routing' : undefined;
  }
}

async function teamsSheets(name: string, workbook: Uint8Array): Promise<UploadedFile[]> {
  const { sheets } = await tableText(workbook);
  if (sheets.length > MOST_SHEETS)
    throw new FileFault(`A workbook from Teams can have at most ${MOST_SHEETS} sheets.`);
  const found: UploadedFile[] = [];
  for (const sheet of sheets) {
    const file = { name: `${name} ${sheet}`.trim(), bytes: (await tableText(workbook, { sheet })).bytes };
    if (recognize(file) !== undefined) found.push(file);
  }
  return found;
}

/** Each sheet of a workbook that has Teams' objects counts as a file. */
export async function withAllSheets(files: readonly UploadedFile[]): Promise<UploadedFile[]> {
  const all: UploadedFile[] = [];
  for (const file of files) {
    const sheets = file.workbook ? await teamsSheets(file.name, file.workbook) : [];
    all.push(...(sheets.length > 0 ? sheets : [file]));
  }
  return all;
}
