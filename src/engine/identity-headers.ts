import type { Header } from '../contract/routing/call-traits.ts';

/** The one-letter forms that `sip/message.ts` spells out as it reads. A rule that names one must be spelt out too. */
const longForms: Record<string, string | undefined> = {
  m: 'contact',
  f: 'from',
  t: 'to',
  s: 'subject',
  v: 'via',
  b: 'referred-by',
  r: 'refer-to',
  i: 'call-id',
  l: 'content-length',
  c: 'content-type',
  k: 'supported',
};

export function canonicalName(name: string): string {
  const lower = name.toLowerCase();
  return (lower.length === 1 && longForms[lower]) || lower;
}

export interface Identity {
  readonly displayName: string;
  readonly user: string;
  readonly host: string;
  readonly port: string;
}

const DISPLAY_NAME = /(?:"((?:[^"\\]|\\.)*)"\s*<|([^<"]*)<)?/;
const TEL_URI = /tel:([^@;>,]+)/;
/** A Contact often has no user. */
const SIP_URI = /sips?:(?:([^@;>,]+)(?:;[^@>,]*)?@)?(\[[^\]]*\]|[^@:;>,]+)(?::(\d+))?/;
const ADDRESS = new RegExp(`^${DISPLAY_NAME.source}(?:${TEL_URI.source}|${SIP_URI.source})`, 'i');

/** As `sip/address.ts` reads a real call's, so that a test or a replay sees the same number. */
function userOf(written: string, isNumber: boolean): string {
  const user = written.replace(/(?:%[\da-f]{2})+/gi, (escapes) =>
    new TextDecoder().decode(Uint8Array.from(escapes.slice(1).split('%'), (hex) => parseInt(hex, 16))),
  );
  return isNumber && /^\+?[\d*#().-]+$/.test(user) ? user.replace(/[().-]/g, '') : user;
}

/** Reads `"Ada" <sip:+4420@example.com>`, or a `tel:` address, from the first header of a name given in lower case. */
export function identityIn(headers: readonly Header[], name: string): Identity | undefined {
  const value = headers.find((header) => canonicalName(header.name) === name)?.value ?? '';
  const found = ADDRESS.exec(value);
  if (!found) return undefined;
  const [address, quoted, bare = '', number, user = '', host = '', port = ''] = found;
  const isNumber =
    number !== undefined ||
    /;user=phone/i.test(address + (/^[^>,]*/.exec(value.slice(address.length))?.[0] ?? ''));
  return {
    displayName: quoted?.replace(/\\(.)/g, '$1') ?? bare.trim(),
    user: userOf(number ?? user, isNumber),
    host,
    port,
  };
}
