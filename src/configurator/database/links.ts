import { groupBy } from '../../contract/collections.ts';
import type { Database } from './database.ts';
import { deleteWhere, insertRows, rowsWhere } from './rows.ts';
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
  db: Database,
  table: LinkTable,
  ownerId: number,
  targetIds: readonly number[],
): Promise<void> {
  await deleteWhere(db, table, 'ownerId', ownerId);
  await insertRows(
    db,
    table,
    targetIds.map((targetId, position) => ({ ownerId, position, targetId })),
  );
}
