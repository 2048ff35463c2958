/**
 * SIP messages, as RFC 3261 lays them out. Bodies are skipped: nothing here negotiates media. Text is kept a byte
 * to a character, so that what is echoed goes back as it came; `decoded` reads it as UTF-8.
 */

export interface Header {
  /** In a message that was read, the long form in lower case. */
  readonly name: string;
  readonly value: string;
}

export interface Message {
  /** The request line or the status line. */
  readonly startLine: string;
  readonly headers: readonly Header[];
}

export const LARGEST_MESSAGE = 65_535;

const shortForms = {
  v: 'via',
  f: 'from',
  t: 'to',
  i: 'call-id',
  l: 'content-length',
  m: 'contact',
  c: 'content-type',
  k: 'supported',
  s: 'subject',
  b: 'referred-by',
  r: 'refer-to',
};

const MOST_SPELLINGS = 500;

/** The same few names come again and again, and one string for each compares quickest. */
const spellings = new Map<string, string>();

function canonical(spelling: string): string {
  let name = spellings.get(spelling);
  if (name === undefined) {
    name = spelling.trim().toLowerCase();
    if (name.length === 1) name = (shortForms as Record<string, string | undefined>)[name] ?? name;
    if (spellings.size >= MOST_SPELLINGS) spellings.clear();
    spellings.set(spelling, name);
  }
  return name;
}

export function headerOf({ headers }: Message, name: string): string | undefined {
  for (const header of headers) if (header.name === name) return header.value;
  return undefined;
}

/** Undefined for a request. */
export function statusOf({ startLine }: Message): number | undefined {
  const status = /^SIP\/2\.0 ([1-6]\d\d)\b/i.exec(startLine)?.[1];
  return status === undefined ? undefined : Number(status);
}

export function decoded(text: string): string {
  return /[\x80-\xff]/.test(text) ? Buffer.from(text, 'latin1').toString('utf8') : text;
}

export interface Head {
  readonly message: Message;
  /** Where the body ends, by Content-Length. NaN if that is no number. */
  readonly end: number;
}

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;

/** The first message in the text, or undefined if its headers do not end there. A line with no colon gets no name. */
export function readHead(text: string): Head | undefined {
  const headers: { name: string; value: string }[] = [];
  let startLine: string | undefined;
  let bodyLength = 0;
  for (let from = 0, end = text.indexOf('\n'); end >= 0; from = end + 1, end = text.indexOf('\n', from)) {
    const first = text.charCodeAt(from);
    if (first === LINE_FEED || (first === RETURN && end === from + 1)) {
      if (startLine !== undefined) return { message: { startLine, headers }, end: end + 1 + bodyLength };
    } else if (startLine === undefined) startLine = text.slice(from, end).trim();
    else {
      let header = first === SPACE || first === TAB ? headers.at(-1) : undefined;
      if (header) header.value = `${header.value} ${trimmed(text, from, end)}`.trimStart();
      else headers.push((header = headerIn(text, from, end)));
      if (header.name === 'content-length')
        bodyLength = /^\d{1,9}$/.test(header.value) ? Number(header.value) : NaN;
    }
  }
  return undefined;
}

const COLON = 58;

function headerIn(text: string, from: number, end: number): Header {
  let colon = from;
  while (colon < end && text.charCodeAt(colon) !== COLON) colon++;
  if (colon === end) return { name: '', value: '' };
  return { name: canonical(text.slice(from, colon)), value: trimmed(text, colon + 1, end) };
}

/** Not `trim`, which takes the last byte of some UTF-8 letters for a space. */
function trimmed(text: string, from: number, end: number): string {
  let first = from;
  let last = end;
  while (first < last && text.charCodeAt(first) <= SPACE) first++;
  while (last > first && text.charCodeAt(last - 1) <= SPACE) last--;
  return text.slice(first, last);
}

/** Finds the messages in a stream, however it is cut into pieces. */
export class Framer {
  #unread = '';
  /** No message is whole before this many bytes have come. */
  #awaited = 0;

  get isIdle(): boolean {
    return this.#unread === '';
  }

  /** False once the stream cannot be followed: a message is too large, or does not say how large it is. */
  push(bytes: Buffer, onMessage: (message: Message) => void): boolean {
    const piece = bytes.toString('latin1');
    const mayEndHead = this.#awaited > 0 || piece.includes('\n');
    this.#unread += piece;
    while (mayEndHead && this.#unread.length >= this.#awaited) {
      const head = readHead((this.#unread = this.#unread.replace(/^[\r\n]+/, '')));
      if (!head) break;
      if (!(head.end <= LARGEST_MESSAGE)) return false;
      this.#awaited = head.end;
      if (head.end > this.#unread.length) break;
      this.#unread = this.#unread.slice(head.end);
      this.#awaited = 0;
      onMessage(head.message);
    }
    return this.#unread.length <= LARGEST_MESSAGE;
  }
}

export function readDatagram(bytes: Buffer): Message | undefined {
  return readHead(bytes.toString('latin1'))?.message;
}

export function bytesOf({ startLine, headers }: Message): Buffer {
  const lines = headers.map(({ name, value }) => `${name}: ${value}\r\n`);
  return Buffer.from(`${startLine}\r\n${lines.join('')}Content-Length: 0\r\n\r\n`, 'latin1');
}

export function headersOf(values: Record<string, string>): Header[] {
  return Object.entries(values).map(([name, value]) => ({ name, value }));
}
