/** Filters, sorts and pages a list that is small enough to read whole. Logs do the same in SQL. */
import type { Identified } from '../../../contract/collections.ts';
import type { FilterValue, ListQuery, Term } from '../../../contract/list-query.ts';

type Found = FilterValue | null | undefined;

/** What each filter compares, where that is not the field of its own name. Of several values, any may match. */
export type Accessors<Item, Key extends string> = Partial<
  Record<Key, (item: Item) => Found | readonly Found[]>
>;

const DEFAULT_PAGE_SIZE = 100;

function valuesOf<Item, Key extends string>(item: Item, key: Key, accessors: Accessors<Item, Key>): Found[] {
  const accessor = accessors[key];
  return [accessor ? accessor(item) : (item as Record<Key, Found>)[key]].flat();
}

function holds({ contains, value }: Term, found: Found): boolean {
  return contains
    ? String(found ?? '')
        .toLowerCase()
        .includes(String(value).toLowerCase())
    : found === value;
}

export function matches<Item, Key extends string>(
  item: Item,
  clauses: ListQuery<Key>['clauses'],
  accessors: Accessors<Item, Key>,
): boolean {
  return clauses.every((terms) =>
    terms.some((term) => valuesOf(item, term.key, accessors).some((found) => holds(term, found))),
  );
}

export const collator = new Intl.Collator('en', { numeric: true });

export function selected<Item extends Identified, Key extends string>(
  items: readonly Item[],
  query: ListQuery<Key>,
  accessors: Accessors<Item, Key> = {},
): Item[] {
  const { clauses, before = 0, after = Infinity, sortBy, descending, page } = query;
  const found = items.filter(
    (item) => item.id > before && item.id < after && matches(item, clauses, accessors),
  );
  if (sortBy) {
    const textOf = (item: Item): string => String(valuesOf(item, sortBy, accessors)[0] ?? '');
    found.sort((a, b) => collator.compare(textOf(a), textOf(b)));
  }
  if (descending) found.reverse();
  const limit = query.limit ?? (page === undefined ? found.length : DEFAULT_PAGE_SIZE);
  const start = ((page ?? 1) - 1) * limit;
  return found.slice(start, start + limit);
}
