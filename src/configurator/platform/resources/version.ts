import type { z } from 'zod';
import { isList, isRecord, isSameValue } from '../../../contract/collections.ts';
import { fieldsOf, layoutOf, type Layout } from '../../../contract/wire/layout.ts';
import { digestOf } from '../changes/digest.ts';
import type { Subject } from '../changes/subject.ts';
import { finished } from '../in-steps.ts';

/** An item's ETag. It follows what a form can edit, so a drag on the map or a change of state makes no edit stale. */
export async function versionOf(schema: z.ZodType, item: unknown): Promise<string> {
  return `"${await finished(digestOf(editableIn(layoutOf(schema), item)))}"`;
}

function editableIn(layout: Layout, value: unknown): unknown {
  if (layout.notes.derived || layout.notes.transient) return null;
  if (layout.notes.longList) return value;
  if (layout.type === 'list' && isList(value)) return value.map((entry) => editableIn(layout.element, entry));
  if (layout.type === 'object' && isRecord(value))
    return layout.fields.map((field) => editableIn(field.layout, value[field.key]));
  return value;
}

/** The keys of the fields that differ, leaving out what is only observed. A state from an older release may lack some. */
export function fieldsThatDiffer(subject: Subject, one: object, other: object): string[] {
  const [a, b] = [one, other] as [Record<string, unknown>, Record<string, unknown>];
  const settable = (layout: Layout, value: unknown): unknown =>
    editableIn({ ...layout, notes: { ...layout.notes, transient: false } }, value);
  const isSame = (layout: Layout, x: unknown, y: unknown): boolean =>
    layout.notes.longList
      ? isSameValue(x, y)
      : JSON.stringify(settable(layout, x)) === JSON.stringify(settable(layout, y));
  return fieldsOf(subject.item)
    .filter(({ key, layout }) => key in a && key in b && !isSame(layout, a[key], b[key]))
    .map(({ key }) => key);
}
