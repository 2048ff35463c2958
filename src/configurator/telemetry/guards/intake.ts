/** Stores what a router's batch says of guards, in the batch's own transaction. */
import { batchesOf, groupBy } from '../../../contract/collections.ts';
import { MOST_LISTED_CALLERS, type GuardTrip } from '../../../contract/limits/guard-callers.ts';
import type { Guard } from '../../../contract/limits/guard.ts';
import type { BatchHeading } from '../../../engine/records/batch.ts';
import type { CallTables, WritableCallDatabase } from '../../platform/database/call-tables.ts';
import { nextSequence } from './sequence.ts';

const ROWS_AT_ONCE = 500;

type Listed = Omit<CallTables['listedCaller'], 'id'>;

export async function takeGuardNotes(
  db: WritableCallDatabase,
  guards: readonly Guard[],
  routerId: number,
  { guardHits, guardTrips }: Pick<BatchHeading, 'guardHits' | 'guardTrips'>,
  now = Date.now(),
): Promise<void> {
  if (guardHits.length > 0) {
    const sequence = await nextSequence(db, 'guardHits', now);
    const row = { sequence, routerId, count: guardHits.length, hits: JSON.stringify(guardHits) };
    await db.insertInto('guardHits').values(row).execute();
  }
  for (const [guardId, trips] of groupBy(guardTrips, (trip) => trip.guardId))
    if (guards.some(({ id }) => id === guardId))
      for (const some of batchesOf(trips, ROWS_AT_ONCE)) await takeTrips(db, guardId, some, now);
}

/** Undefined if the trip is older than the row, or was released. Its sequence is new only if routers must be told. */
function merged(row: Listed | undefined, trip: GuardTrip, sequence: number): Listed | undefined {
  const { earlierCalls, newCalls, ...period } = trip;
  if (!row || trip.since > (row.releasedAt ?? row.until - 1))
    return { ...period, releasedAt: null, calls: earlierCalls + newCalls, sequence };
  if (row.releasedAt !== null || trip.until <= row.since) return undefined;
  const more = { ...row, sentAs: row.sentAs || trip.sentAs, calls: row.calls + newCalls };
  return trip.until > row.until ? { ...more, until: trip.until, sequence } : more;
}

/** How many more callers the guard can list. Those whose time is over make way. */
async function roomIn(
  db: WritableCallDatabase,
  guardId: number,
  wanted: number,
  now: number,
): Promise<number> {
  async function room(): Promise<number> {
    const { count } = await db
      .selectFrom('listedCaller')
      .select(({ fn }) => fn.countAll<number>().as('count'))
      .where('guardId', '=', guardId)
      .where('releasedAt', 'is', null)
      .executeTakeFirstOrThrow();
    return MOST_LISTED_CALLERS - count;
  }
  const atFirst = wanted === 0 ? 0 : await room();
  if (wanted === 0 || atFirst >= wanted) return atFirst;
  await db.deleteFrom('listedCaller').where('guardId', '=', guardId).where('until', '<=', now).execute();
  return room();
}

async function takeTrips(
  db: WritableCallDatabase,
  guardId: number,
  trips: readonly GuardTrip[],
  now: number,
): Promise<void> {
  const stored = await db
    .selectFrom('listedCaller')
    .select(['guardId', 'caller', 'sentAs', 'since', 'until', 'releasedAt', 'calls', 'sequence'])
    .where('guardId', '=', guardId)
    .where(
      'caller',
      'in',
      trips.map(({ caller }) => caller),
    )
    .execute();
  const rows = new Map(stored.map((row) => [row.caller, row]));
  let room = await roomIn(db, guardId, trips.filter(({ caller }) => !rows.has(caller)).length, now);
  let sequence = await nextSequence(db, 'listedCaller', now);
  const changed = new Map<string, Listed>();
  for (const trip of trips) {
    const row = changed.get(trip.caller) ?? rows.get(trip.caller);
    const next = row || room-- > 0 ? merged(row, trip, sequence++) : undefined;
    if (next) changed.set(trip.caller, next);
  }
  if (changed.size === 0) return;
  await db
    .insertInto('listedCaller')
    .values([...changed.values()])
    .onConflict((conflict) =>
      conflict.columns(['guardId', 'caller']).doUpdateSet((row) => ({
        sentAs: row.ref('excluded.sentAs'),
        since: row.ref('excluded.since'),
        until: row.ref('excluded.until'),
        releasedAt: row.ref('excluded.releasedAt'),
        calls: row.ref('excluded.calls'),
        sequence: row.ref('excluded.sequence'),
      })),
    )
    .execute();
}
