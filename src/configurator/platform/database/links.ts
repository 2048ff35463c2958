import { groupBy } from '../../../contract/collections.ts';
import type { Database, WritableDatabase } from './database.ts';
import type { LinkRow } from './row-types.ts';
import { deleteWhere, insertRows, rowsWhere, type Table } from './rows.ts';
import type { LinkTable } from './tables.ts';

export type Links = (ownerId: number) => number[];

export async function readLinks(
  db: Database,
  table: LinkTable,
  ownerIds?: readonly number[],
): Promise<Links> {
  const byOwner = groupBy(
    await rowsWhere(db, table, 'ownerId', ownerIds, 'position'),
    ({ ownerId }) => ownerId,
  );
  return (ownerId) => byOwner.get(ownerId)?.map(({ targetId }) => targetId) ?? [];
}

export async function writeLinks(
  db: WritableDatabase,
  table: LinkTable,
  ownerId: number,
  targetIds: readonly number[],
): Promise<void> {
  await writeParts(
    db,
    table,
    ownerId,
    targetIds.map((targetId) => ({ targetId })),
  );
}

export async function writeParts(
  db: WritableDatabase,
  table: Table,
  ownerId: number,
  entries: readonly object[],
): Promise<void> {
  await deleteWhere(db, table as LinkTable, 'ownerId', ownerId);
  await insertRows(
    db,
    table,
    entries.map((entry, position) => ({ ...entry, ownerId, position }) as LinkRow),
  );
}
