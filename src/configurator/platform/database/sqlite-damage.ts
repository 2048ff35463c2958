/** Finds out whether a SQLite file is whole, before anything is written to it. */
import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { isRecord } from '../../../contract/collections.ts';
import { MEBIBYTE } from '../../../contract/operation.ts';

/** Reading every page of a larger file would hold up the start. */
const LARGEST_FILE_READ_IN_FULL = 32 * MEBIBYTE;

/** The sizes and offsets here and below are those of SQLite's file format. */
const FILE_HEADER = 100;
const WAL_HEADER = 32;
const FRAME_HEADER = 24;

export function isCorruption(error: unknown): boolean {
  return isRecord(error) && /^SQLITE_(CORRUPT|NOTADB)/.test(String(error.code));
}

type Read = (position: number, length: number) => Buffer;

function reading<Result>(file: string, work: (read: Read) => Result): Result {
  const descriptor = openSync(file, 'r');
  try {
    return work((position, length) => {
      const bytes = Buffer.alloc(length);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
    });
  } finally {
    closeSync(descriptor);
  }
}

/** Frames with another salt than the header's are left from before the log was last restarted. */
function pagesInWal(file: string, pageSize: number): Set<number> {
  const pages = new Set<number>();
  if (!existsSync(`${file}-wal`)) return pages;
  return reading(`${file}-wal`, (read) => {
    const salt = read(0, WAL_HEADER).subarray(16, 24);
    for (let position = WAL_HEADER; ; position += FRAME_HEADER + pageSize) {
      const frame = read(position, FRAME_HEADER);
      if (frame.length < FRAME_HEADER || !frame.subarray(8, 16).equals(salt)) return pages;
      pages.add(frame.readUInt32BE(0));
    }
  });
}

/** SQLite takes the missing end of a last page for zeros. A checkpoint that was interrupted leaves a short file too, but then the log has the rest. */
function isCutShort(file: string, header: Buffer): boolean {
  const pageSize = header.readUInt16BE(16) === 1 ? 65_536 : header.readUInt16BE(16);
  const pageCount = header.readUInt32BE(28);
  const wholePages = (): number => Math.floor(statSync(file).size / pageSize);
  if (wholePages() >= pageCount) return false;
  const logged = pagesInWal(file, pageSize);
  // SQLite keeps its locks at the first gibibyte, and never writes the page there.
  logged.add(2 ** 30 / pageSize + 1);
  // The size is read again, since a running server may have finished its checkpoint meanwhile.
  for (let page = wholePages() + 1; page <= pageCount; page++) if (!logged.has(page)) return true;
  return false;
}

function damageInPages(file: string, readsEveryPage: boolean): string | undefined {
  const database = new Sqlite(file, { fileMustExist: true });
  try {
    if (!database.prepare('select 1 from sqlite_master').get()) return 'holds no tables';
    if (readsEveryPage && database.pragma('quick_check(1)', { simple: true }) !== 'ok') return 'is damaged';
    return undefined;
  } catch (error) {
    if (isCorruption(error)) return 'is damaged';
    throw error;
  } finally {
    database.close();
  }
}

/**
 * What is wrong with the file, as the end of a sentence that starts with its name. Undefined if nothing is.
 * Call it before this process connects to the file: closing any descriptor of a file drops the process's locks on it.
 */
export function damageOf(file: string, { isThorough = false } = {}): string | undefined {
  const size = statSync(file, { throwIfNoEntry: false })?.size;
  if (size === undefined) return 'is missing';
  if (size === 0) return 'is empty';
  const header = reading(file, (read) => read(0, FILE_HEADER));
  if (header.toString('latin1', 0, 16) !== 'SQLite format 3\0') return 'is not a database';
  if (header.length < FILE_HEADER || isCutShort(file, header)) return 'is cut short';
  return damageInPages(file, isThorough || size <= LARGEST_FILE_READ_IN_FULL);
}
