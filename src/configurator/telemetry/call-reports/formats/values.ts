/** Reads the values that several formats have. Each gives undefined for what it cannot use. */
import { uriOf } from '../../../../engine/records/call-record.ts';
import { readUri, type Uri } from '../../../../sip/address.ts';
import type { LegReport } from '../../../platform/database/leg-types.ts';

/** What a parser makes of its input. `report` is undefined where that is valid and says nothing of a call. */
export type Reading = { readonly report: LegReport | undefined } | { readonly fault: string };

const LONGEST_TEXT = 255;
const LAST_TIME = 2 ** 43;

/** The result is stored as it is given, so it has nothing that a database would refuse or replace. */
export function textIn(value: string | undefined): string | undefined {
  if (value === undefined || value === '') return undefined;
  return (
    value
      .slice(0, LONGEST_TEXT)
      .replace(/[\p{Cc}\p{Cs}]/gu, '')
      .trim() || undefined
  );
}

export function wholeNumberIn(text: string | undefined): number | undefined {
  return text !== undefined && /^\d{1,16}$/.test(text) ? Number(text) : undefined;
}

function within(value: number | undefined, least: number, most: number): number | undefined {
  return value !== undefined && value >= least && value <= most ? value : undefined;
}

export const asPort = (value: number | undefined): number | undefined => within(value, 1, 65_535);
export const asMos = (value: number | undefined): number | undefined => within(value, 1, 5);
export const asFailure = (value: number | undefined): number | undefined => within(value, 300, 699);

/** Devices write 0 for a time that never came. */
export const asTime = (value: number | undefined): number | undefined => within(value, 1, LAST_TIME);

/** With or without its scheme. Undefined for a bare number. */
export function looseUriIn(text: string | undefined): Uri | undefined {
  if (text === undefined) return undefined;
  const inner = /<([^<>]*)>/.exec(text)?.[1] ?? text;
  if (/^(?:sips?|tel):/i.test(inner)) return readUri(inner);
  return inner.includes('@') ? readUri(`sip:${inner}`) : undefined;
}

/** A caller or callee as calls show them: `user@host`, or a bare number. */
export function partyIn(text: string | undefined): string | undefined {
  const clean = textIn(text);
  const uri = looseUriIn(clean);
  return uri ? textIn(uriOf(uri.user, uri.host)) : clean;
}

export const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** Cisco puts `*` or `.` first while its clock is not synchronized. */
const CLOCK_TIME =
  /^[*.]?(\d\d?):(\d\d):(\d\d)(?:\.(\d{1,3}))? +(?:\S+ +)?[A-Z][a-z]{2} +([A-Z][a-z]{2}) +(\d\d?) +(\d{4})$/;

/** `17:00:49.052 UTC Thu Dec 14 2017`, taken as UTC: an operator can give the zone any name. */
export function clockTimeIn(text: string | undefined): number | undefined {
  const [, hour, minute, second, fraction = '', name = '', day, year] = CLOCK_TIME.exec(text ?? '') ?? [];
  const month = MONTHS.indexOf(name);
  if (month < 0) return undefined;
  const start = Date.UTC(Number(year), month, Number(day), Number(hour), Number(minute), Number(second));
  return asTime(start + Number(fraction.padEnd(3, '0')));
}

/** RFC 3398, section 8.2.6.1. Normal clearing of a call that nobody answered means that the caller gave up. */
const causesByStatus = {
  403: [21, 55, 57, 87],
  404: [1, 2, 3, 26],
  408: [18],
  410: [22, 23],
  480: [19, 20, 31],
  484: [28],
  486: [17],
  487: [16],
  488: [65, 70],
  501: [29, 79],
  502: [27],
  503: [34, 38, 41, 42, 44, 47, 58, 88],
  504: [102],
};

/** The SIP response for the Q.850 cause of a leg that was not answered. */
export function statusOfCause(cause: number | undefined): number {
  const found = Object.entries(causesByStatus).find(([, causes]) => causes.includes(cause ?? 0));
  return Number(found?.[0] ?? 500);
}
