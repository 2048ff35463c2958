import { crc32, createInflateRaw } from 'node:zlib';
import { MEBIBYTE } from '../../../contract/operation.ts';
import { FileFault } from '../../../contract/spreadsheet/text-file.ts';

export const LARGEST_UNPACKED = 256 * MEBIBYTE;

const PIECE = 64 * 1024;
const END_RECORD = 'PK\x05\x06';
const DIRECTORY_RECORD = 0x02014b50;
/** In place of a size or an offset that is given in a ZIP64 field. */
const SEE_ZIP64 = 0xffffffff;

export function damaged(): FileFault {
  return new FileFault('The workbook is damaged or incomplete. Open it, save it again, and choose that.');
}

export function tooLarge(limit: number): FileFault {
  return new FileFault(
    `The workbook unpacks to more than ${limit / MEBIBYTE} MiB. Save the sheet as CSV, and choose that.`,
  );
}

interface Entry {
  readonly isDeflated: boolean;
  readonly checksum: number;
  readonly packed: Buffer;
}

function zip64Field(extra: Buffer): Buffer {
  let at = 0;
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  return extra.subarray(at + 4);
}

function entryAt(zip: Buffer, at: number, extra: Buffer): Entry {
  if (zip.readUInt16LE(at + 8) & 1)
    throw new FileFault('The file has a password. Save it without one, and choose that.');
  let wide = 0;
  const [, size = 0, header = 0] = [24, 20, 42]
    .map((field) => zip.readUInt32LE(at + field))
    .map((value) => (value === SEE_ZIP64 ? Number(zip64Field(extra).readBigUInt64LE(8 * wide++)) : value));
  const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
  return {
    isDeflated: zip.readUInt16LE(at + 10) !== 0,
    checksum: zip.readUInt32LE(at + 16),
    packed: zip.subarray(start, start + size),
  };
}

function entriesOf(zip: Buffer): Map<string, Entry> {
  const end = zip.lastIndexOf(END_RECORD, undefined, 'latin1');
  if (end < 0) throw damaged();
  let at = zip.readUInt32LE(end + 16);
  if (at === SEE_ZIP64) at = Number(zip.readBigUInt64LE(Number(zip.readBigUInt64LE(end - 12)) + 48));
  const entries = new Map<string, Entry>();
  for (let left = zip.readUInt16LE(end + 10); left > 0 && zip.readUInt32LE(at) === DIRECTORY_RECORD; left--) {
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extraEnd = nameEnd + zip.readUInt16LE(at + 30);
    const name = zip.toString('utf8', at + 46, nameEnd).replaceAll('\\', '/');
    entries.set(name.toLowerCase(), entryAt(zip, at, zip.subarray(nameEnd, extraEnd)));
    at = extraEnd + zip.readUInt16LE(at + 32);
  }
  return entries;
}

async function* unpacked({ isDeflated, packed }: Entry): AsyncGenerator<Buffer> {
  try {
    if (isDeflated) yield* createInflateRaw({ chunkSize: PIECE }).end(packed);
    else for (let at = 0; at < packed.length; at += PIECE) yield packed.subarray(at, at + PIECE);
  } catch {
    throw damaged();
  }
}

/** A ZIP file. The sizes that it declares may be false, so the limit counts the bytes that come out. */
export class Archive {
  readonly #entries: ReadonlyMap<string, Entry>;
  readonly #limit: number;
  #unpackedBytes = 0;

  constructor(bytes: Uint8Array, limit: number) {
    this.#limit = limit;
    try {
      this.#entries = entriesOf(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    } catch (error) {
      throw error instanceof RangeError ? damaged() : error;
    }
  }

  has(path: string): boolean {
    return this.#entries.has(path.toLowerCase());
  }

  async *piecesOf(path: string): AsyncGenerator<Buffer> {
    const entry = this.#entries.get(path.toLowerCase());
    if (!entry) throw damaged();
    let checksum = 0;
    for await (const piece of unpacked(entry)) {
      this.#unpackedBytes += piece.length;
      if (this.#unpackedBytes > this.#limit) throw tooLarge(this.#limit);
      checksum = crc32(piece, checksum);
      yield piece;
    }
    if (checksum !== entry.checksum) throw damaged();
  }
}
