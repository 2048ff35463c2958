/** Puts what changed in an item into words, field by field. */
import type { z } from 'zod';
import { isList, isRecord, isSameValue } from './collections.ts';
import type { Difference } from './journal.ts';
import type { NameOf } from './kinds.ts';
import { splicesBetween } from './list-splices.ts';
import { labelOfField, layoutOf, type Layout } from './wire/layout.ts';
import { referenceAt } from './wire/references.ts';
import { clipped, listed } from './wording.ts';

const MOST_ENTRIES_SHOWN = 20;
const LONGEST_VALUE = 1000;

type Fields = Record<string, unknown>;

export function differencesBetween(
  schema: z.ZodType,
  before: object | undefined,
  after: object | undefined,
  nameOf: NameOf,
): Difference[] {
  const inObject = (layout: Layout, old: Fields, now: Fields, labels: string[]): Difference[] =>
    (layout.type === 'object' ? layout.fields : []).flatMap((field) => {
      const { notes, type } = field.layout;
      if (field.key === 'id' || notes.derived || isSameValue(old[field.key], now[field.key])) return [];
      const path = [...labels, labelOfField(field)];
      if (type === 'object' && !notes.inWords) {
        return inObject(field.layout, fieldsIn(old[field.key]), fieldsIn(now[field.key]), path);
      }
      const [was, is] = bothInWords(field.layout, [old[field.key], now[field.key]], [old, now], nameOf);
      // Beside the many fields of a new or deleted item that are not set, a "No" is noise.
      const isBlank = (!before || !after) && was + is === 'No';
      return was === is || isBlank ? [] : [{ field: path.join(': '), before: was, after: is }];
    });
  return inObject(layoutOf(schema), fieldsIn(before), fieldsIn(after), []);
}

function fieldsIn(value: unknown): Fields {
  return isRecord(value) ? value : {};
}

/** Two values of one field, each with the object that holds it. Of two long lists, only the entries that one has and the other lacks. */
export function bothInWords(
  layout: Layout,
  [was, is]: readonly [unknown, unknown],
  [old, now]: readonly [Fields, Fields],
  nameOf: NameOf,
): [string, string] {
  if (
    layout.type !== 'list' ||
    !isList(was) ||
    !isList(is) ||
    Math.max(was.length, is.length) <= MOST_ENTRIES_SHOWN ||
    layout.notes.inWords
  ) {
    return [valueInWords(layout, was, old, nameOf), valueInWords(layout, is, now, nameOf)];
  }
  const inWords = (entries: readonly unknown[], owner: Fields): string[] =>
    entries.map((entry) => valueInWords(layout.element, entry, owner, nameOf));
  const [wasWords, isWords] = layout.notes.longList
    ? differingParts(was as string[], is as string[])
    : [inWords(was, old), inWords(is, now)];
  return [ownEntries(wasWords, isWords, was.length), ownEntries(isWords, wasWords, is.length)];
}

/** An import can append more than splices may hold, and what it leaves alone at the start needs no comparing. */
function differingParts(was: readonly string[], is: readonly string[]): [string[], string[]] {
  const splices = splicesBetween(was, is);
  if (splices) return [splices.flatMap(({ removed }) => removed), splices.flatMap(({ added }) => added)];
  let shared = 0;
  while (shared < was.length && was[shared] === is[shared]) shared++;
  return [was.slice(shared), is.slice(shared)];
}

function ownEntries(entries: readonly string[], others: readonly string[], total: number): string {
  const known = new Set(entries.length > 0 ? others : []);
  const own = known.size > 0 ? entries.filter((entry) => !known.has(entry)) : entries;
  const count = `${total.toLocaleString('en')} in all`;
  return own.length === 0 ? count : `${count}, with ${listed(own, 'and', MOST_ENTRIES_SHOWN)}`;
}

function valueInWords(layout: Layout, value: unknown, owner: Fields, nameOf: NameOf): string {
  if (value === undefined || value === null) return '';
  if (layout.notes.inWords) return clipped(layout.notes.inWords(value as never, nameOf), LONGEST_VALUE);
  if (layout.type === 'list' && isList(value)) {
    return listed(
      value.map((entry) => valueInWords(layout.element, entry, owner, nameOf)),
      'and',
      MOST_ENTRIES_SHOWN,
    );
  }
  const reference = referenceAt(layout, value, owner);
  if (reference) return nameOf(reference.kind, reference.id);
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return layout.notes.members?.[text]?.label ?? clipped(text, LONGEST_VALUE);
}
