import { byId, type Named } from '../../../contract/collections.ts';
import type { FieldPath } from '../../../contract/problem.ts';
import { quoted } from '../../../contract/wording.ts';
import type { Database } from '../../platform/database/database.ts';
import { rowsById } from '../../platform/database/rows.ts';
import { invalid } from '../../platform/refusal.ts';

export function propertyNamed<Item extends Named>(all: readonly Item[], name: string): Item | undefined {
  return all.find((property) => property.name.toLowerCase() === name.trim().toLowerCase());
}

export function requiredProperty<Item extends Named>(
  all: readonly Item[],
  name: string,
  path: FieldPath,
): Item {
  const found = propertyNamed(all, name);
  if (!found) throw invalid(path, `The property dictionary has no property named ${quoted(name)}.`);
  return found;
}

/** Adds to each mapping the name of its property, as the guide shows it. */
export async function withPropertyNames<Item extends { mappings: { propertyId: number }[] }>(
  db: Database,
  items: readonly Item[],
): Promise<Item[]> {
  const known = byId(await rowsById(db, 'property'));
  return items.map((item) => ({
    ...item,
    mappings: item.mappings.map((mapping) => ({
      ...mapping,
      propertyName: known.get(mapping.propertyId)?.name,
    })),
  }));
}
