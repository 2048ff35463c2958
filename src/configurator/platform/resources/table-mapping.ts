/** Reads and writes an item whose fields are the columns of its table, but for its lists and its secrets. */
import type { z } from 'zod';
import { groupBy, pick, type Named } from '../../../contract/collections.ts';
import type { Kind } from '../../../contract/kinds.ts';
import { fieldsOf } from '../../../contract/wire/layout.ts';
import { capitalized } from '../../../contract/wording.ts';
import type { Change } from '../changes/change.ts';
import type { Database, WritableDatabase } from '../database/database.ts';
import { writeLinks, writeParts } from '../database/links.ts';
import type { LinkRow } from '../database/row-types.ts';
import { rowsById, rowsWhere, type Table } from '../database/rows.ts';
import type { LinkTable } from '../database/tables.ts';

export interface TableMapping {
  /** The table of each field that is a list of ids. */
  readonly links?: Readonly<Record<string, LinkTable>>;
  /** The table of each field that is a list of objects. */
  readonly parts?: Readonly<Record<string, Table>>;
  /** Fields that are not kept as they come. */
  readonly unmapped?: readonly string[];
}

type Fields = Record<string, unknown>;

/** A secret `password` is kept encrypted in `sealedPassword`, and is never read with the rest. */
const SEALED = 'sealed';

export async function readItems(
  db: Database,
  kind: Kind,
  { links = {}, parts = {} }: TableMapping,
  ids?: readonly number[],
): Promise<Named[]> {
  const rows: Fields[] = await rowsById(db, kind, ids);
  const items = rows.map((row) =>
    Object.fromEntries(Object.entries(row).filter(([column]) => !column.startsWith(SEALED))),
  );
  for (const [field, table] of [...Object.entries(links), ...Object.entries(parts)]) {
    const entries: (Fields & LinkRow)[] = await rowsWhere(db, table as LinkTable, 'ownerId', ids, 'position');
    const byOwner = groupBy(entries, ({ ownerId }): unknown => ownerId);
    for (const item of items)
      item[field] = (byOwner.get(item.id) ?? []).map(({ ownerId, position, ...entry }) =>
        field in links ? entry.targetId : entry,
      );
  }
  return items as unknown as Named[];
}

export function columnValues(
  { vault }: Change,
  schema: z.ZodType,
  { links = {}, parts = {}, unmapped = [] }: TableMapping,
  values: object,
): Fields {
  const own = fieldsOf(schema).filter(({ key }) => !(key in links || key in parts || unmapped.includes(key)));
  return Object.fromEntries(
    own.map(({ key, layout }) => {
      const value = (values as Fields)[key];
      if (!layout.notes.secret) return [key, value];
      return [SEALED + capitalized(key), typeof value === 'string' ? vault.seal(value) : undefined];
    }),
  );
}

export async function writeLists(
  db: WritableDatabase,
  schema: z.ZodType,
  { links = {}, parts = {} }: TableMapping,
  id: number,
  values: object,
): Promise<void> {
  for (const { key, layout } of fieldsOf(schema)) {
    const linkTable = links[key];
    const partTable = parts[key];
    const list = (values as Fields)[key];
    if (linkTable) await writeLinks(db, linkTable, id, list as number[]);
    if (!partTable || layout.type !== 'list' || layout.element.type !== 'object') continue;
    const columns = layout.element.fields.map((field) => field.key);
    await writeParts(
      db,
      partTable,
      id,
      (list as Fields[]).map((entry) => pick(entry, columns)),
    );
  }
}
