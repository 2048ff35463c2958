import type { z } from 'zod';
import { isList, isRecord } from '../collections.ts';
import type { Reference } from '../kinds.ts';
import type { FieldPath } from '../problem.ts';
import { layoutOf, resolved, type Layout } from './layout.ts';

export interface PlacedReference extends Reference {
  readonly path: FieldPath;
}

export function referenceAt(
  { notes }: Layout,
  value: unknown,
  owner: Record<string, unknown>,
): Reference | undefined {
  if (typeof notes.refersTo === 'function') return notes.refersTo(value, owner);
  return notes.refersTo && typeof value === 'number' ? { kind: notes.refersTo, id: value } : undefined;
}

/** Every other item that a value names, and where. */
export function referencesIn(schema: z.ZodType, root: unknown): PlacedReference[] {
  const found: PlacedReference[] = [];

  function visit(declared: Layout, value: unknown, owner: Record<string, unknown>, path: FieldPath): void {
    const layout = resolved(declared, value);
    if (layout.type === 'object' && isRecord(value)) {
      for (const field of layout.fields) visit(field.layout, value[field.key], value, [...path, field.key]);
    } else if (layout.type === 'list' && isList(value)) {
      if (layout.element.type !== 'object' && !layout.element.notes.refersTo) return;
      value.forEach((item, index) => {
        visit(layout.element, item, owner, [...path, index]);
      });
    } else {
      const reference = referenceAt(layout, value, owner);
      if (reference) found.push({ ...reference, path });
    }
  }

  visit(layoutOf(schema), root, {}, []);
  return found;
}

/** A copy of the value in which each reference is replaced. */
export function withReferences<Value>(
  schema: z.ZodType,
  root: Value,
  replacementOf: (reference: PlacedReference) => unknown,
): Value {
  const copy = structuredClone(root);
  for (const reference of referencesIn(schema, root)) setAt(copy, reference.path, replacementOf(reference));
  return copy;
}

export function setAt(root: unknown, path: readonly PropertyKey[], value: unknown): void {
  const owner = path
    .slice(0, -1)
    .reduce<unknown>((inner, key) => (inner as Record<PropertyKey, unknown>)[key], root);
  (owner as Record<PropertyKey, unknown>)[path.at(-1) ?? ''] = value;
}
