import type { Header } from '../contract/routing/call-traits.ts';

/** RFC 3261's one-letter forms of the headers that a rule is likely to look at. */
const longForms: Record<string, string | undefined> = {
  m: 'contact',
  f: 'from',
  t: 'to',
  s: 'subject',
  v: 'via',
  b: 'referred-by',
  r: 'refer-to',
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

/** Reads `"Ada" <sip:+4420@example.com>`, or a `tel:` address, from the first header of a name given in lower case. */
export function identityIn(headers: readonly Header[], name: string): Identity | undefined {
  const value = headers.find((header) => canonicalName(header.name) === name)?.value ?? '';
  const [, quoted, bare, user, host = '', port = ''] =
    /^(?:"([^"]*)"\s*<|([^<"]*)<)?(?:sips?|tel):([^@;>,]+)(?:[^@>,]*@(\[[^\]]*\]|[^:;>,]+)(?::(\d+))?)?/i.exec(
      value,
    ) ?? [];
  return user === undefined ? undefined : { displayName: quoted ?? bare?.trim() ?? '', user, host, port };
}
