/** Puts what changed in an item into words, field by field. */
import { isDeepStrictEqual } from 'node:util';
import { isList, isRecord } from '../../contract/collections.ts';
import type { Difference } from '../../contract/journal.ts';
import type { NameOf } from '../../contract/kinds.ts';
import { labelOfField, layoutOf, type Field, type Layout } from '../../contract/wire/layout.ts';
import { referenceAt } from '../../contract/wire/references.ts';
import { clipped, listed } from '../../contract/wording.ts';
import type { Transition } from '../change/subject.ts';

const MOST_ENTRIES_SHOWN = 20;
const LONGEST_VALUE = 1000;

type Fields = Record<string, unknown>;

export function differencesOf({ subject, before, after, secrets }: Transition, nameOf: NameOf): Difference[] {
  const inObject = (layout: Layout, old: Fields, now: Fields, labels: string[]): Difference[] =>
    (layout.type === 'object' ? layout.fields : []).flatMap((field) => {
      const { notes, type } = field.layout;
      if (field.key === 'id' || notes.derived || isDeepStrictEqual(old[field.key], now[field.key])) return [];
      const path = [...labels, labelOfField(field)];
      if (type === 'object' && !notes.inWords) {
        return inObject(field.layout, fieldsIn(old[field.key]), fieldsIn(now[field.key]), path);
      }
      const [was, is] = bothInWords(field, old, now, nameOf);
      // Beside the many fields of a new or deleted item that are not set, a "No" is noise.
      const isBlank = (!before || !after) && was + is === 'No';
      return was === is || isBlank ? [] : [{ field: path.join(': '), before: was, after: is }];
    });
  return [
    ...inObject(layoutOf(subject.item), fieldsIn(before), fieldsIn(after), []),
    ...secrets.map((field) => ({ field, before: '', after: 'Changed' })),
  ];
}

function fieldsIn(value: unknown): Fields {
  return isRecord(value) ? value : {};
}

/** Of two long lists, only the entries that one has and the other lacks. */
function bothInWords({ key, layout }: Field, old: Fields, now: Fields, nameOf: NameOf): [string, string] {
  const [was, is] = [old[key], now[key]];
  if (
    layout.type !== 'list' ||
    !isList(was) ||
    !isList(is) ||
    Math.max(was.length, is.length) <= MOST_ENTRIES_SHOWN ||
    layout.notes.inWords
  ) {
    return [valueInWords(layout, was, old, nameOf), valueInWords(layout, is, now, nameOf)];
  }
  const wasWords = was.map((entry) => valueInWords(layout.element, entry, old, nameOf));
  const isWords = is.map((entry) => valueInWords(layout.element, entry, now, nameOf));
  return [ownEntries(wasWords, new Set(isWords)), ownEntries(isWords, new Set(wasWords))];
}

function ownEntries(entries: readonly string[], others: ReadonlySet<string>): string {
  const own = entries.filter((entry) => !others.has(entry));
  const count = `${entries.length.toLocaleString('en')} in all`;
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
