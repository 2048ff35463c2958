import { setImmediate } from 'node:timers/promises';
import { separatorOf } from '../../../../contract/spreadsheet/table.ts';
import { piecesOf } from '../../../../contract/spreadsheet/text-file.ts';

const LINE_FEED = 0x0a;
const SPACE = 0x20;
const QUOTE = 0x22;

/** Counts rows as the parser finds them, without making their cells: a quoted cell may span lines, and a blank row is none. */
class RowCounter {
  count = 0;
  readonly #separator: number;
  readonly #afterLine: number;
  #line = 1;
  #rowLine = 1;
  #isBlank = true;
  #isQuoted = false;
  /** At a cell's start, and just after a closing quote, since two quotes in a row stand for one. */
  #mayOpenQuote = true;

  constructor(separator: string, afterLine: number) {
    this.#separator = separator.charCodeAt(0);
    this.#afterLine = afterLine;
  }

  read(text: string): void {
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === LINE_FEED) this.#line++;
      if (code === QUOTE && (this.#isQuoted || this.#mayOpenQuote)) {
        this.#isQuoted = !this.#isQuoted;
        this.#mayOpenQuote = !this.#isQuoted;
      } else if (!this.#isQuoted && (code === LINE_FEED || code === this.#separator)) {
        this.#mayOpenQuote = true;
        if (code === LINE_FEED) this.#startRow();
      } else if (code > SPACE) {
        if (this.#isBlank && this.#rowLine > this.#afterLine) this.count++;
        this.#isBlank = false;
        this.#mayOpenQuote = false;
      }
    }
  }

  #startRow(): void {
    this.#rowLine = this.#line;
    this.#isBlank = true;
  }
}

interface RowLimit {
  readonly separator: string;
  /** Rows up to this line are the title and the header. */
  readonly afterLine: number;
  readonly most: number;
}

/** Parsing a file takes many times as long as this, and holds every user in memory, so this is asked first. */
export async function hasMoreRows(
  bytes: Uint8Array,
  { separator, afterLine, most }: RowLimit,
): Promise<boolean> {
  // A row takes a character and a line end.
  if (bytes.length <= 2 * most) return false;
  let counter: RowCounter | undefined;
  for (const piece of piecesOf(bytes)) {
    counter ??= new RowCounter(separatorOf(piece, separator), afterLine);
    counter.read(piece);
    if (counter.count > most) return true;
    await setImmediate();
  }
  return false;
}
