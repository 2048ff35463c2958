/** An edit of an item that has a long list is journalled and sent as the item without that list, and the list's splices. */
import { z } from 'zod';
import { isList } from './collections.ts';
import { inverseOf, splice, spliced, splicesBetween } from './list-splices.ts';
import { fieldsOf } from './wire/layout.ts';

/** A list up to this length is cheap to handle whole. */
export const LONGEST_SHORT_LIST = 1000;

/** `length` is the list's before the edit. */
export const listEdit = z.object({ field: z.string(), length: z.int().min(0), splices: z.array(splice) });
export type ListEdit = z.output<typeof listEdit>;

export function listIn(item: object, field: string): readonly string[] {
  const list = (item as Record<string, unknown>)[field];
  return isList(list) ? (list as string[]) : [];
}

/** Empty if the item is best kept whole. */
export function listEditsBetween(schema: z.ZodType, before: object, after: object): ListEdit[] {
  return fieldsOf(schema).flatMap(({ key, layout }) => {
    const old = layout.notes.longList ? listIn(before, key) : [];
    const splices = old.length > LONGEST_SHORT_LIST ? splicesBetween(old, listIn(after, key)) : undefined;
    return splices ? [{ field: key, length: old.length, splices }] : [];
  });
}

/** With the edited lists left empty. */
export function withoutLists<Item extends object>(item: Item, edits: readonly ListEdit[]): Item {
  return { ...item, ...Object.fromEntries(edits.map(({ field }) => [field, []])) };
}

/** The item with the lists of `base`, edited. Undefined if those are not the lists that the edits were made to. */
export function withLists<Item extends object>(
  item: Item,
  edits: readonly ListEdit[],
  base: object | undefined,
): Item | undefined {
  const lists: Record<string, string[]> = {};
  for (const { field, length, splices } of edits) {
    const old = base && listIn(base, field);
    const list = old?.length === length ? spliced(old, splices) : undefined;
    if (!list) return undefined;
    lists[field] = list;
  }
  return { ...item, ...lists };
}

export function inverseEdit({ field, length, splices }: ListEdit): ListEdit {
  const growth = splices.reduce((sum, { removed, added }) => sum + added.length - removed.length, 0);
  return { field, length: length + growth, splices: inverseOf(splices) };
}
