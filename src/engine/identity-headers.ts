import type { Header } from '../contract/routing/call-traits.ts';

/** The one-letter forms that `sip/message.ts` spells out as it reads. A rule that names one must be spelled out too. */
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

function addressIn(value: string): Identity | undefined {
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

/** One entry of a header's list. A comma inside quotes or angle brackets does not end it. */
const LIST_ENTRY = /(?:"(?:[^"\\]|\\.)*"|<[^<>]*>|[^,"<])+/g;

/**
 * RFC 3325 lets these headers name one caller twice, by a SIP and a `tel:` address, on one line or two.
 * The phone number is taken where there is one, with the name and host of the other address where it has none.
 */
function callerIn(headers: readonly Header[], name: string): Identity | undefined {
  const addresses = headers
    .filter((header) => canonicalName(header.name) === name)
    .flatMap(({ value }) => entriesIn(value))
    .flatMap((entry) => addressIn(entry) ?? []);
  const chosen = addresses.find(({ user }) => /^\+?\d+$/.test(user)) ?? addresses[0];
  const firstGiven = (part: 'displayName' | 'host'): string =>
    [chosen, ...addresses].find((address) => address?.[part])?.[part] ?? '';
  return chosen && { ...chosen, displayName: firstGiven('displayName'), host: firstGiven('host') };
}

export const ASSERTED = 'p-asserted-identity';
export const PREFERRED = 'p-preferred-identity';
export const DIVERSION = 'diversion';

export function entriesIn(value: string): string[] {
  return (value.match(LIST_ENTRY) ?? []).map((entry) => entry.trim());
}

/** Reads `"Ada" <sip:+4420@example.com>`, or a `tel:` address, from the header of a name given in lower case. */
export function identityIn(headers: readonly Header[], name: string): Identity | undefined {
  const first = headers.find((header) => canonicalName(header.name) === name);
  if (!first) return undefined;
  return name === ASSERTED || name === PREFERRED ? callerIn(headers, name) : addressIn(first.value);
}

interface CallerHeaders {
  readonly assertedUser: string | undefined;
  readonly preferredUser: string | undefined;
}

/** The names of `headers` must be in lower case. */
export function callerHeadersIn(headers: readonly Header[]): CallerHeaders {
  const userIn = (wanted: string): string | undefined =>
    headers.some(({ name }) => name === wanted) ? callerIn(headers, wanted)?.user : undefined;
  return { assertedUser: userIn(ASSERTED), preferredUser: userIn(PREFERRED) };
}

/** The host as a call holds one: an IPv6 address has no brackets. Empty if the header names none. */
export function hostIn(headers: readonly Header[], name: string): string {
  return identityIn(headers, name)?.host.replace(/^\[|\]$/g, '') ?? '';
}
