/** Reads text as spreadsheets and editors save it, whatever its encoding and its line ends. */

/** A file that cannot be read, with a sentence that says why. */
export class FileFault extends Error {}

const PIECE = 64 * 1024;

function* decoded(bytes: Uint8Array, encoding: string): Generator<string> {
  const decoder = new TextDecoder(encoding, { fatal: encoding === 'utf-8' });
  for (let start = 0; start < bytes.length; start += PIECE)
    yield decoder.decode(bytes.subarray(start, start + PIECE), { stream: true });
  yield decoder.decode();
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    const pieces = decoded(bytes, 'utf-8');
    while (!pieces.next().done);
    return true;
  } catch {
    return false;
  }
}

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  if (isUtf8(bytes)) return 'utf-8';
  checkIsWestern(bytes);
  return 'windows-1252';
}

/** Read as Windows-1252, text in UTF-8 shows as pairs such as "Ã©", and other alphabets as runs of accented letters. */
const GARBLED = /[ÂÃ]\P{ASCII}|â€|^ï»¿|\P{ASCII}{4}/u;

function checkIsWestern(bytes: Uint8Array): void {
  let line = 1;
  for (const piece of decoded(bytes, 'windows-1252')) {
    const found = piece.search(GARBLED);
    line += piece.slice(0, found < 0 ? undefined : found).split('\n').length - 1;
    if (found >= 0)
      throw new FileFault(
        `The file is neither all UTF-8 nor Windows-1252: see line ${line}. Save it again in UTF-8.`,
      );
  }
}

/** By its first bytes, which any ZIP archive or old Office file has too. Only the server reads workbooks. */
export function isWorkbook(bytes: Uint8Array): boolean {
  return ['PK\x03\x04', '\xd0\xcf\x11\xe0'].includes(String.fromCharCode(...bytes.subarray(0, 4)));
}

/** The text a piece at a time, with every line end as a line feed. */
export function* piecesOf(bytes: Uint8Array): Generator<string> {
  if (isWorkbook(bytes))
    throw new FileFault('This is a workbook or an archive. Save the sheet as CSV, and choose that.');
  let endedInReturn = false;
  for (const piece of decoded(bytes, encodingOf(bytes))) {
    if (piece.includes('\0'))
      throw new FileFault('This is not a text file. Save it as text in UTF-8, and choose that.');
    // Old Windows tools end a file with Ctrl+Z.
    yield piece
      .slice(endedInReturn && piece.startsWith('\n') ? 1 : 0)
      .replace(/\r\n?/g, '\n')
      .replace('\x1a', '');
    endedInReturn = piece.endsWith('\r');
  }
}

export function textOf(bytes: Uint8Array): string {
  return [...piecesOf(bytes)].join('');
}
