/** Routers ask for the rows after a sequence number. It follows the clock, so it also grows once a table was emptied. */
import type { CallDatabase } from '../../platform/database/call-tables.ts';

export function sequenceAt(time: number): number {
  return time * 1000;
}

/** Ask inside the transaction that writes the rows. */
export async function nextSequence(
  db: CallDatabase,
  table: 'listedCaller' | 'guardHits',
  now: number,
): Promise<number> {
  const last = await db
    .selectFrom(table)
    .select('sequence')
    .orderBy('sequence', 'desc')
    .limit(1)
    .executeTakeFirst();
  return Math.max((last?.sequence ?? 0) + 1, sequenceAt(now));
}
