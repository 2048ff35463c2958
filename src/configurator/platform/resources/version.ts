import { createHash } from 'node:crypto';
import type { z } from 'zod';
import { isList, isRecord } from '../../../contract/collections.ts';
import { fieldsOf, layoutOf, type Layout } from '../../../contract/wire/layout.ts';
import type { Subject } from '../changes/subject.ts';

/** An item's ETag. It follows what a form can edit, so a drag on the map or a change of state makes no edit stale. */
export function versionOf(schema: z.ZodType, item: unknown): string {
  const hash = createHash('sha256').update(JSON.stringify(editableIn(layoutOf(schema), item)));
  return `"${hash.digest('base64url').slice(0, 20)}"`;
}

function editableIn(layout: Layout, value: unknown): unknown {
  if (layout.notes.derived || layout.notes.transient) return null;
  if (layout.type === 'list' && isList(value)) return value.map((entry) => editableIn(layout.element, entry));
  if (layout.type === 'object' && isRecord(value))
    return layout.fields.map((field) => editableIn(field.layout, value[field.key]));
  return value;
}

/** The keys of the fields that differ, leaving out what is only observed. A state from an older release may lack some. */
export function fieldsThatDiffer(subject: Subject, one: object, other: object): string[] {
  const [a, b] = [one, other] as [Record<string, unknown>, Record<string, unknown>];
  const settable = (layout: Layout, value: unknown): string =>
    JSON.stringify(editableIn({ ...layout, notes: { ...layout.notes, transient: false } }, value));
  return fieldsOf(subject.item)
    .filter(
      ({ key, layout }) => key in a && key in b && settable(layout, a[key]) !== settable(layout, b[key]),
    )
    .map(({ key }) => key);
}
