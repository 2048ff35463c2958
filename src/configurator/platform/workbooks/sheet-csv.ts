import { pacing } from '../in-steps.ts';
import { damaged, tooLarge } from './archive.ts';
import { plainNumber } from './number-formats.ts';
import { textGatherer, type Sheet, type Workbook } from './workbook.ts';
import { readXml, type Attributes } from './xml.ts';

const MOST_ROWS = 1_048_576;
const MOST_COLUMNS = 16_384;
const PIECE = 256 * 1024;

interface Line {
  readonly text: string;
  readonly width: number;
}

/** `C7` is in column 2. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) column = column * 26 + address.charCodeAt(at) - 64;
  return column - 1;
}

function shown({ strings, formats }: Workbook, { t = 'n', s = '0' }: Attributes, stored: string): string {
  if (stored === '') return '';
  if (t === 's') return strings[Number(stored)] ?? '';
  if (t === 'b') return stored === '1' ? 'TRUE' : 'FALSE';
  return t === 'n' ? (formats[Number(s)] ?? plainNumber)(stored) : stored;
}

/** Any separator is quoted, since the reader works out which one the file has. */
function csvCell(text: string): string {
  return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** By row, with holes for the empty ones. */
async function linesOf(workbook: Workbook, sheet: Sheet, limit: number): Promise<(Line | undefined)[]> {
  const lines: (Line | undefined)[] = [];
  const gatherer = textGatherer();
  let cells: string[] = [];
  let cell: Attributes = {};
  let row = -1;
  let column = -1;
  let length = 0;
  await readXml(workbook.archive, sheet.path, {
    text: gatherer.text,
    open(name, attributes) {
      gatherer.open(name, attributes);
      if (name === 'row') {
        row = Number(attributes().r ?? row + 2) - 1;
        column = -1;
      } else if (name === 'c') {
        cell = attributes();
        column = cell.r === undefined ? column + 1 : columnOf(cell.r);
      }
    },
    close(name) {
      gatherer.close(name);
      if (name === 'c') {
        const text = shown(workbook, cell, gatherer.take());
        if (!(row >= 0 && row < MOST_ROWS && column >= 0 && column < MOST_COLUMNS)) throw damaged();
        if (text.trim() === '') return;
        // Many cells can share one long string, so the text can be larger than the workbook unpacked.
        length += text.length + Math.max(0, column - cells.length);
        if (length > limit) throw tooLarge(limit);
        cells[column] = csvCell(text);
      } else if (name === 'row' && cells.length > 0) {
        lines[row] = { text: cells.join(','), width: cells.length };
        cells = [];
      }
    },
  });
  return lines;
}

/** Empty rows stay as empty lines, so that a message about a line names the sheet's row. */
export async function sheetCsv(workbook: Workbook, sheet: Sheet, limit: number): Promise<Buffer> {
  const lines = await linesOf(workbook, sheet, limit);
  const width = lines.reduce((most, line) => Math.max(most, line?.width ?? 0), 0);
  const pause = pacing();
  const pieces: Buffer[] = [];
  let piece = '';
  let length = 0;
  for (const line of lines) {
    piece += line ? `${line.text}${','.repeat(width - line.width)}\n` : '\n';
    if (piece.length < PIECE) continue;
    length += piece.length;
    if (length > limit) throw tooLarge(limit);
    pieces.push(Buffer.from(piece));
    piece = '';
    await pause();
  }
  return Buffer.concat([...pieces, Buffer.from(piece)]);
}
