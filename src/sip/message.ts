/** SIP messages, as RFC 3261 lays them out. Bodies are skipped: nothing here negotiates media. */

export type Header = readonly [name: string, value: string];

export interface Message {
  /** The request line or the status line. */
  readonly startLine: string;
  readonly headers: readonly Header[];
}

export const LARGEST_MESSAGE = 65_535;

const longForms: Record<string, string | undefined> = {
  v: 'via',
  f: 'from',
  t: 'to',
  i: 'call-id',
  l: 'content-length',
  m: 'contact',
};

function canonical(name: string): string {
  const lower = name.toLowerCase();
  return (lower.length === 1 && longForms[lower]) || lower;
}

export function headerOf({ headers }: Message, name: string): string | undefined {
  return headers.find(([own]) => canonical(own) === name)?.[1];
}

/** Undefined for a request. */
export function statusOf({ startLine }: Message): number | undefined {
  const status = /^SIP\/2\.0 ([1-6]\d\d)\b/i.exec(startLine)?.[1];
  return status === undefined ? undefined : Number(status);
}

/** The first message in the bytes and the number of bytes it takes, or undefined if it is not all there yet. */
export function readMessage(bytes: Buffer): { message: Message; length: number } | undefined {
  const head = /^((?:\r?\n)*)(\S[^]*?)\r?\n\r?\n/.exec(bytes.toString('latin1', 0, LARGEST_MESSAGE));
  if (!head) return undefined;
  const text = Buffer.from(head[2] ?? '', 'latin1').toString('utf8');
  const [startLine = '', ...lines] = text.replace(/\r?\n[ \t]+/g, ' ').split(/\r?\n/);
  const headers = lines.map((line): Header => {
    const colon = line.indexOf(':');
    return [line.slice(0, Math.max(0, colon)).trim(), line.slice(colon + 1).trim()];
  });
  const message = { startLine, headers };
  const length = head[0].length + Number(/^\d+$/.exec(headerOf(message, 'content-length') ?? '')?.[0] ?? 0);
  return length <= bytes.length ? { message, length } : undefined;
}

export function bytesOf({ startLine, headers }: Message): Buffer {
  return Buffer.from(
    [startLine, ...headers.map(([name, value]) => `${name}: ${value}`), 'Content-Length: 0', '', ''].join(
      '\r\n',
    ),
  );
}

const ECHOED = new Set(['via', 'from', 'to', 'call-id', 'cseq']);

export function responseTo(request: Message, status: number, reason: string): Message {
  return {
    startLine: `SIP/2.0 ${status} ${reason}`,
    headers: request.headers.filter(([name]) => ECHOED.has(canonical(name))),
  };
}
