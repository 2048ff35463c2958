/** Tells a range of numbers from a number with hyphens, and writes it as a prefix. */
import { damagedNumberProblem } from '../../contract/spreadsheet/cells.ts';
import type { Entry } from './entry.ts';

/** With fewer digits than this, what stands before a hyphen may be just the start of a number. */
const WHOLE_NUMBER = 10;
const LOCAL_NUMBER = 7;

export interface Ends {
  readonly from: string;
  readonly to: string;
}

export function withoutSeparators(text: string): string {
  return text.replace(/[ ().-]/g, '');
}

function digitsOf(text: string): string {
  return text.replace(/\D/g, '');
}

/** `to` may give only the last digits. */
export function rangePrefix({ from, to }: Ends): Entry {
  const reason = damagedNumberProblem(from) ?? damagedNumberProblem(to);
  if (reason !== undefined) return { reason };
  const low = withoutSeparators(from);
  const end = withoutSeparators(to);
  if (!/^\+?\d+$/.test(low) || !/^\+?\d+$/.test(end))
    return { reason: 'A range needs a number at both ends.' };
  const missing = digitsOf(low).length - digitsOf(end).length;
  if (missing < 0 || (missing > 0 && (end.startsWith('+') || end.length > missing)))
    return { reason: 'Both ends of a range need the same number of digits.' };
  const high = low.slice(0, -digitsOf(end).length) + digitsOf(end);
  if (high < low) return { reason: 'A range runs from low to high.' };
  if (high === low) return low;
  let shared = 0;
  while (low[shared] === high[shared]) shared++;
  return `${low.slice(0, shared)}[${low.slice(shared)}-${high.slice(shared)}]`;
}

/** Undefined where the text cannot be meant as a range. */
export function rangeIn(text: string): (Ends & { readonly isCertain: boolean }) | undefined {
  const [, from, to] = /^([\d+ ().-]+?)(?: to | ?\.\. ?| ?- ?(?=\+))([\d+(][\d ().-]*)$/i.exec(text) ?? [];
  if (from !== undefined && to !== undefined) return { from, to, isCertain: true };
  if (!/^[\d+ ().-]+$/.test(text)) return undefined;
  const splits = [...text.matchAll(/ ?- ?/g)].map(({ 0: hyphen, index }) => ({
    from: text.slice(0, index),
    to: text.slice(index + hyphen.length),
  }));
  const halves = splits.find((ends) => digitsOf(ends.from).length === digitsOf(ends.to).length);
  if (halves && digitsOf(halves.from).length >= LOCAL_NUMBER) return { ...halves, isCertain: true };
  const last = splits.at(-1);
  return last && shortRange(last, splits.length);
}

function shortRange({ from, to }: Ends, hyphens: number): ReturnType<typeof rangeIn> {
  const start = digitsOf(from);
  const lastGroup = /\d*$/.exec(from)?.[0] ?? '';
  if (!/^\d+$/.test(to) || to.length > lastGroup.length) return undefined;
  const rises = lastGroup.slice(-to.length) < to;
  if (start.length >= WHOLE_NUMBER)
    return { from, to, isCertain: rises && (hyphens === 1 || to.length < lastGroup.length) };
  const isCountryCode = /^(\+|00)\d{1,3}$/.test(from);
  if (!rises || isCountryCode || hyphens > 1) return undefined;
  return { from, to, isCertain: from.length === to.length && from.endsWith('00') && to.endsWith('99') };
}
