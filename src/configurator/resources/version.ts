import { createHash } from 'node:crypto';
import type { z } from 'zod';
import { isList, isRecord, type Named } from '../../contract/collections.ts';
import { layoutOf, type Layout } from '../../contract/wire/layout.ts';
import { capitalized, titled } from '../../contract/wording.ts';
import type { Subject } from '../change/subject.ts';
import { Refusal } from '../refusal.ts';

/** An item's ETag. It follows what a form can edit, so a drag on the map or a change of state makes no edit stale. */
export function versionOf(schema: z.ZodType, item: unknown): string {
  const hash = createHash('sha256').update(JSON.stringify(editableIn(layoutOf(schema), item)));
  return `"${hash.digest('base64url').slice(0, 20)}"`;
}

export function editableIn(layout: Layout, value: unknown): unknown {
  if (layout.notes.derived || layout.notes.transient) return null;
  if (layout.type === 'list' && isList(value)) return value.map((entry) => editableIn(layout.element, entry));
  if (layout.type === 'object' && isRecord(value))
    return layout.fields.map((field) => editableIn(field.layout, value[field.key]));
  return value;
}

export function checkVersion<Item extends Named>(
  { kind, item: schema }: Subject<Item>,
  item: Item,
  ifMatch: string,
): void {
  // A proxy that compresses replies marks their tags as weak.
  const tags = ifMatch.split(',').map((tag) => tag.trim().replace(/^W\//, ''));
  if (tags.includes('*') || tags.includes(versionOf(schema, item))) return;
  const title = capitalized(titled({ kind, name: item.name }));
  throw new Refusal('stale', `${title} was changed by someone else since you read it. Read it again first.`);
}
