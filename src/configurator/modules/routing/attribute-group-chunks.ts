/** A group's values are stored in chunks, so that they can be read in slices and a small edit rewrites one row. */
import { setImmediate } from 'node:timers/promises';
import { batchesOf, groupBy } from '../../../contract/collections.ts';
import type { Splice } from '../../../contract/list-splices.ts';
import { STEP, type Stepwise } from '../../../engine/stepwise.ts';
import type { Database, WritableDatabase } from '../../platform/database/database.ts';
import { deleteWhere, insertRows, rowsWhere, type Row } from '../../platform/database/rows.ts';
import { finished } from '../../platform/in-steps.ts';

const CHUNK_SIZE = 2000;

/** When edits have grown a chunk past this, the group is divided afresh. */
const LARGEST_CHUNK = 5 * CHUNK_SIZE;

type Chunk = Row<'attributeGroupChunk'>;

function contentOf(values: readonly string[]): Pick<Chunk, 'size' | 'valuesJson'> {
  return { size: values.length, valuesJson: JSON.stringify(values) };
}

function* valuesIn(chunks: readonly Chunk[]): Stepwise<Map<number, string[]>> {
  const byGroup = new Map<number, string[]>();
  let sincePause = 0;
  for (const [groupId, own] of groupBy(chunks, ({ ownerId }) => ownerId)) {
    const parts: string[][] = [];
    for (const { size, valuesJson } of own) {
      parts.push(JSON.parse(valuesJson) as string[]);
      sincePause += size;
      if (sincePause < STEP) continue;
      sincePause = 0;
      yield;
    }
    byGroup.set(groupId, ([] as string[]).concat(...parts));
  }
  return byGroup;
}

/** By the group's id. A group with no values may be absent. */
export async function readValues(db: Database, ids?: readonly number[]): Promise<Map<number, string[]>> {
  return finished(valuesIn(await rowsWhere(db, 'attributeGroupChunk', 'ownerId', ids, 'position')));
}

export async function writeValues(
  db: WritableDatabase,
  ownerId: number,
  values: readonly string[],
): Promise<void> {
  await deleteWhere(db, 'attributeGroupChunk', 'ownerId', ownerId);
  for (const [position, chunk] of batchesOf(values, CHUNK_SIZE).entries()) {
    if (position > 0) await setImmediate();
    await insertRows(db, 'attributeGroupChunk', [{ ownerId, position, ...contentOf(chunk) }]);
  }
}

/** `values` is the list once the splices have been made. */
export async function writeSplices(
  db: WritableDatabase,
  ownerId: number,
  values: readonly string[],
  splices: readonly Splice[],
): Promise<void> {
  const chunks = await db
    .selectFrom('attributeGroupChunk')
    .select(['position', 'size'])
    .where('ownerId', '=', ownerId)
    .orderBy('position')
    .execute();
  const changed = changedChunks(chunks, splices);
  if (chunks.length === 0 || changed.some(({ size }) => size > LARGEST_CHUNK))
    return writeValues(db, ownerId, values);
  for (const [index, { position, start, size }] of changed.entries()) {
    if (index > 0) await setImmediate();
    await db
      .updateTable('attributeGroupChunk')
      .set(contentOf(values.slice(start, start + size)))
      .where('ownerId', '=', ownerId)
      .where('position', '=', position)
      .execute();
  }
}

type Extent = Pick<Chunk, 'position' | 'size'>;

/** Each with its place in the new list. What a splice adds goes into the chunk where the splice begins. */
function changedChunks(
  chunks: readonly Extent[],
  splices: readonly Splice[],
): (Extent & { start: number })[] {
  const changed: (Extent & { start: number })[] = [];
  let from = 0;
  let start = 0;
  for (const chunk of chunks) {
    const to = from + chunk.size;
    const isLast = chunk === chunks.at(-1);
    let lost = 0;
    let gained = 0;
    for (const { at, removed, added } of splices) {
      lost += Math.max(0, Math.min(to, at + removed.length) - Math.max(from, at));
      if (at >= from && (at < to || isLast)) gained += added.length;
    }
    const size = chunk.size - lost + gained;
    if (lost + gained > 0) changed.push({ position: chunk.position, start, size });
    from = to;
    start += size;
  }
  return changed;
}
