/** What routers and test route are told of callers. It all comes from the database, so any configurator can answer. */
import { sql } from 'kysely';
import type { CallersPosition, SharedCallers, SharedHit } from '../../../contract/limits/guard-callers.ts';
import type { Call } from '../../../engine/call.ts';
import { callerOf } from '../../../engine/guards/caller.ts';
import { CallerTables, type KnownCallers } from '../../../engine/guards/known-callers.ts';
import type { Network } from '../../../engine/network.ts';
import { prepareWithoutLookups } from '../../../engine/route.ts';
import type { CallDatabase } from '../../platform/database/call-tables.ts';

/** Few enough that a router goes on answering calls while it takes them. */
const PAGE = 2000;

const listingColumns = ['guardId', 'caller', 'since', 'until', 'releasedAt'] as const;

function hitsIn(rows: readonly { readonly hits: string }[]): SharedHit[] {
  return rows.flatMap(({ hits }) => JSON.parse(hits) as SharedHit[]);
}

async function readHits(
  db: CallDatabase,
  routerId: number,
  { hitsAfter: from, withOwn }: CallersPosition,
): Promise<Pick<SharedCallers, 'hits' | 'hitsAfter' | 'hasMore'>> {
  const later = db.selectFrom('guardHits').where('sequence', '>', from).orderBy('sequence');
  const batches = await later.select(['sequence', 'routerId', 'count']).limit(PAGE).execute();
  let hitsAfter = from;
  let count = 0;
  for (const batch of batches) {
    if (count >= PAGE) break;
    if (withOwn || batch.routerId !== routerId) count += batch.count;
    hitsAfter = batch.sequence;
  }
  const wanted = later.select('hits').where('sequence', '<=', hitsAfter);
  const rows =
    count === 0 ? [] : await (withOwn ? wanted : wanted.where('routerId', '<>', routerId)).execute();
  return { hits: hitsIn(rows), hitsAfter, hasMore: count >= PAGE || batches.length === PAGE };
}

export async function readSharedCallers(
  db: CallDatabase,
  routerId: number,
  position: CallersPosition,
): Promise<SharedCallers> {
  const rows = await db
    .selectFrom('listedCaller')
    .select([...listingColumns, 'sequence'])
    .where('sequence', '>', position.listingsAfter)
    .orderBy('sequence')
    .limit(PAGE)
    .execute();
  return {
    listings: rows.map(({ sequence, ...listing }) => listing),
    listingsAfter: rows.at(-1)?.sequence ?? position.listingsAfter,
    // Listings say which hits are used up, so a router gets all of them first.
    ...(rows.length === PAGE
      ? { hits: [], hitsAfter: position.hitsAfter, hasMore: true }
      : await readHits(db, routerId, position)),
  };
}

/** What is known of this one call's caller. */
export async function readKnownCaller(
  db: CallDatabase,
  network: Network,
  call: Call,
  now: Date,
): Promise<KnownCallers> {
  const tables = new CallerTables();
  const { byId } = network.guards;
  if (byId.size === 0) return tables;
  const caller = callerOf(network, prepareWithoutLookups(network, call, now));
  const listings = await db
    .selectFrom('listedCaller')
    .select(listingColumns)
    .where('guardId', 'in', [...byId.keys()])
    .where('caller', '=', caller)
    .execute();
  for (const listing of listings) tables.of(listing.guardId).take(caller, listing, now.getTime());
  const batches = await db
    .selectFrom('guardHits')
    .select('hits')
    .where(sql<boolean>`replace("hits", ${JSON.stringify(caller)}, '') <> "hits"`)
    .orderBy('sequence')
    .execute();
  for (const [guardId, other, at, key] of hitsIn(batches)) {
    const guard = byId.get(guardId);
    if (guard && other === caller) tables.of(guardId).merge(guard, caller, { at, key }, now.getTime());
  }
  return tables;
}
