import { setImmediate } from 'node:timers/promises';
import { parse, type Parser } from 'csv-parse';
import { MEBIBYTE } from '../../contract/operation.ts';
import { tableReading, type SheetRow, type TableReading } from '../../contract/spreadsheet/table.ts';
import { piecesOf } from '../../contract/spreadsheet/text-file.ts';

/** No real row comes near this. It is what an unclosed quotation runs into. */
const LONGEST_ROW = MEBIBYTE;

export interface RowBatch {
  readonly rows: readonly SheetRow[];
  /** Roughly, from 0 to 1. */
  readonly done: number;
}

/** A file's rows a batch at a time, letting other requests through in between. */
export async function* rowBatchesOf(bytes: Uint8Array, separator?: string): AsyncGenerator<RowBatch> {
  const rows: SheetRow[] = [];
  let reading: TableReading | undefined;
  let parser: Parser | undefined;
  let length = 0;

  async function fed(feed: (target: Parser, done: (error?: unknown) => void) => void): Promise<RowBatch> {
    const error = await new Promise((resolve) => (parser ? feed(parser, resolve) : resolve(undefined)));
    if (error && reading) throw reading.fault();
    await setImmediate();
    return { rows: rows.splice(0), done: length / bytes.length };
  }

  for (const piece of piecesOf(bytes)) {
    reading ??= tableReading(piece, (row) => rows.push(row), separator);
    // Its errors also reach the callbacks.
    parser ??= parse({ ...reading.options, max_record_size: LONGEST_ROW })
      .on('error', () => undefined)
      .resume();
    length += piece.length;
    yield await fed((target, done) => target.write(piece, done));
  }
  yield await fed((target, done) => target.end(done));
}
