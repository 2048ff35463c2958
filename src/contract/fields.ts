/** The building blocks of every schema. Each states its limit, so no field is unbounded. */
import { z } from 'zod';
import { enumeration } from './enumeration.ts';
import { kinds, type Kind } from './kinds.ts';
import { labelled, noted, unordered } from './wire/notes.ts';

const LARGEST_ID = 2 ** 31 - 1;
const LONGEST_ID_LIST = 5000;

export const id = z.int().min(1).max(LARGEST_ID);

const ONE_LINE = [
  /^[^\p{Cc}\p{Cs}\p{Zl}\p{Zp}]*$/u,
  'Must not contain line breaks or control characters.',
] as const;

/** One line of text, without the spaces at its ends. */
export function line(length: number): z.ZodString {
  return z
    .string()
    .trim()
    .max(length, { abort: true })
    .regex(...ONE_LINE);
}

/** One line in which every space counts, such as a pattern. */
export function exactLine(length: number): z.ZodString {
  return z
    .string()
    .max(length, { abort: true })
    .regex(...ONE_LINE);
}

/** Free text, kept as it came. PostgreSQL cannot store NUL, so neither database is given one. */
export function text(length: number): z.ZodString {
  return z
    .string()
    .max(length, { abort: true })
    .refine((value) => !value.includes('\0'), 'Must not contain a NUL character.');
}

export const name = line(120).min(1);

export const basicUserName = name.regex(
  /^[^:]*$/,
  'Must not contain a colon, which HTTP Basic cannot carry.',
);

/** The user or the host of a URI. A script may well send a phone number as a number. */
export const uriPart = noted(line(255).default(''), { numeral: true });

export const secret = noted(text(256).min(1), { secret: true });

export const flag = z.boolean().default(false);

export const weight = z.int().min(1).max(100).default(50);

export const port = z.int().min(0).max(65535);

const HOST_LABEL = /^(?!-)[\w-]{1,63}(?<!-)$/;

function isIpAddress(value: string): boolean {
  return z.ipv4().or(z.ipv6()).safeParse(value).success;
}

function isHost(value: string): boolean {
  if (value.includes(':')) return z.ipv6().safeParse(value).success;
  if (/^[\d.]+$/.test(value)) return z.ipv4().safeParse(value).success;
  return value.split('.').every((label) => HOST_LABEL.test(label));
}

/** An IP address or a host name, or empty. */
export const hostOrEmpty = line(253).refine(
  (value) => value === '' || isHost(value),
  'Must be an IP address or a host name, without a port.',
);

export const host = hostOrEmpty.min(1);

export const ipAddress = line(45).refine(isIpAddress, 'Must be an IP address.');

export const addressOrRange = line(49).refine(
  (value) => isIpAddress(value) || z.cidrv4().or(z.cidrv6()).safeParse(value).success,
  'Must be an IP address, or a range such as 192.0.2.0/24.',
);

export const ipAddressOrEmpty = line(45).refine(
  (value) => value === '' || isIpAddress(value),
  'Must be an IP address.',
);

const writtenTime = z
  .string('Must be a time such as 2026-03-01T22:38:37Z.')
  // People and spreadsheets write a space for the T, and leave the seconds out.
  .transform((text) =>
    text
      .trim()
      .replace(/^(\d{4}-\d\d-\d\d)$/, '$1T00:00')
      .replace(/^(\S+)[ T](\d\d:\d\d)(?!:)/, '$1T$2:00')
      .replace(' ', 'T'),
  )
  .pipe(z.iso.datetime({ offset: true, local: true, error: 'Must be a time such as 2026-03-01T22:38:37Z.' }));

export const hasOffset = (time: string): boolean => !/T[\d:.]+$/.test(time);

/** A point in time, kept as UTC in ISO 8601. Without an offset it is read as UTC. */
export const timestamp = writtenTime
  .transform((time) => new Date(hasOffset(time) ? time : `${time}Z`).toISOString())
  .meta({ type: 'string', format: 'date-time' });

/** The same, except that a time without an offset stays so, for whoever knows its zone. */
export const zonedTimestamp = writtenTime
  .transform((time) => (hasOffset(time) ? new Date(time).toISOString() : time))
  .meta({ type: 'string', format: 'date-time' });

function isZone(timeZone: string): boolean {
  try {
    return Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone !== '';
  } catch {
    return false;
  }
}

export const timeZone = line(64)
  .refine(isZone, 'Must be an IANA time zone such as Europe/London.')
  .default('UTC');

export function reference(kind: Kind): z.ZodInt {
  return noted(id, { refersTo: kind });
}

export function optionalReference(kind: Kind): z.ZodDefault<z.ZodNullable<z.ZodInt>> {
  return reference(kind).nullable().default(null);
}

export function idList(element: z.ZodInt): z.ZodDefault<z.ZodArray<z.ZodInt>> {
  return unordered(
    z
      .array(element)
      .max(LONGEST_ID_LIST)
      .overwrite((ids) => [...new Set(ids)])
      .default([]),
  );
}

export function references(kind: Kind): z.ZodDefault<z.ZodArray<z.ZodInt>> {
  return idList(reference(kind));
}

/** The id of the item before or after, or -1 at an end of the list. */
export const neighbour = z.int().min(-1).max(LARGEST_ID).optional();

/** A place in an ordered list, from 1. It shifts as neighbours move, which is no edit of the item itself. */
export const priority = noted(z.int(), { label: 'Position', transient: true });

export const kind = z.enum(kinds);

export const namedReference = z.object({ kind, id, name: z.string() });

export const adminState = labelled(
  enumeration({
    UNLOCKED: { code: 0, spellings: ['unlock'] },
    LOCKED: { code: 1, spellings: ['lock'] },
  }),
  'Lock',
);
export type AdminState = z.output<typeof adminState>;

/** An LDAP attribute's name or number, with any options, as RFC 4512 has it. */
export const ldapAttributeName = line(120)
  .min(1, { abort: true })
  .regex(/^[\w.;-]*$/, 'Must be an attribute’s name alone, such as telephoneNumber.');
