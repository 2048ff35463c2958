/** Reads the reply of a server whose exact JSON is not known. `decode` already takes any letter case, either form of an enum, and extra fields. */
import type { z } from 'zod';
import { isList, isRecord } from '../collections.ts';
import { read, validate, type Decoded } from './decode.ts';
import { layoutOf, type Layout } from './layout.ts';
import { setAt } from './references.ts';

const BLANKS: Partial<Record<Layout['type'], unknown>> = {
  string: '',
  number: 0,
  boolean: false,
  list: [],
  object: {},
};
const DEEPEST_GAP = 3;

/** Takes a list or an item out of an envelope with one key. */
export function withoutEnvelope(layout: Layout, json: unknown): unknown {
  const inner = layout.type === 'list' ? layout.element : layout;
  const [only, ...others] = isRecord(json) ? Object.entries(json) : [];
  if (!only || others.length > 0) return json;
  const [key, value] = only;
  if (inner.type === 'object' && inner.fieldsByName.has(key.toLowerCase()) && inner === layout) return json;
  if (layout.type === 'list' && value === null) return [];
  return (layout.type === 'list' && isList(value)) || (inner.type === 'object' && isRecord(value))
    ? value
    : json;
}

function layoutAt(layout: Layout | undefined, [key, ...rest]: readonly PropertyKey[]): Layout | undefined {
  if (!layout || key === undefined) return layout;
  if (layout.type === 'list') return layoutAt(layout.element, rest);
  return layout.type === 'object'
    ? layoutAt(layout.fields.find((field) => field.key === key)?.layout, rest)
    : undefined;
}

/** A field that is missing is taken to be blank, unless it says which item is meant. */
export function lenientDecode<Value>(schema: z.ZodType<Value>, json: unknown): Decoded<Value> {
  const layout = layoutOf(schema);
  const value = read(layout, withoutEnvelope(layout, json), {});
  for (let round = 0; round < DEEPEST_GAP; round++) {
    const result = schema.safeParse(value, { reportInput: true });
    if (result.success) return { ok: true, value: result.data };
    for (const { path, input } of result.error.issues) {
      const field = layoutAt(layout, path);
      if (input !== undefined || !field || path.length === 0 || path.at(-1) === 'id') continue;
      if (field.nullable) setAt(value, path, null);
      else if (!field.notes.refersTo) setAt(value, path, structuredClone(BLANKS[field.type]));
    }
  }
  return validate(schema, value);
}
