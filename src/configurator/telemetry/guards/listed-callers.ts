import type { SelectQueryBuilder } from 'kysely';
import { batchesOf, byId, groupBy, idsOf } from '../../../contract/collections.ts';
import { MOST_LISTED_CALLERS, type BlockedCaller } from '../../../contract/limits/guard-callers.ts';
import { MOST_GUARD_PREFIXES, type Guard } from '../../../contract/limits/guard.ts';
import { prefixFault } from '../../../contract/routing/prefix-notation.ts';
import { counted, listed, quoted, titled } from '../../../contract/wording.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { CallDatabase, CallTables, WritableCallDatabase } from '../../platform/database/call-tables.ts';
import type { Exchange } from '../../platform/http/handler.ts';
import { invalid } from '../../platform/refusal.ts';
import { updateItem } from '../../platform/resources/store.ts';
import { nextSequence } from './sequence.ts';
import { guardStore } from './store.ts';

const IDS_AT_ONCE = 500;
const MOST_NAMED = 10;

/** The callers whose listing holds. */
export function listedAt(
  db: CallDatabase,
  now: number,
): SelectQueryBuilder<CallTables, 'listedCaller', object> {
  return db.selectFrom('listedCaller').where('releasedAt', 'is', null).where('until', '>', now);
}

export async function readBlockedCallers(
  db: CallDatabase,
  guards: readonly Guard[],
): Promise<BlockedCaller[]> {
  if (guards.length === 0) return [];
  const guardsById = byId(guards);
  const rows = await listedAt(db, Date.now())
    .select(['id', 'guardId', 'caller', 'sentAs', 'since', 'until', 'calls'])
    .where('guardId', 'in', idsOf(guards))
    .orderBy('since', 'desc')
    .orderBy('id', 'desc')
    .limit(MOST_LISTED_CALLERS)
    .execute();
  return rows.flatMap((row) => {
    const guard = guardsById.get(row.guardId);
    const times = { since: new Date(row.since).toISOString(), until: new Date(row.until).toISOString() };
    return guard ? [{ ...row, ...times, guardName: guard.name, action: guard.action }] : [];
  });
}

/** The rows stay, so that a router which is away now hears of the release later. */
export async function markReleased(writer: WritableCallDatabase, ids: readonly number[]): Promise<void> {
  for (const some of batchesOf(ids, IDS_AT_ONCE))
    await writer.transaction().execute(async (db) => {
      const now = Date.now();
      let sequence = await nextSequence(db, 'listedCaller', now);
      for (const id of some)
        await db
          .updateTable('listedCaller')
          .set((row) => ({
            // A router's clock may be ahead.
            releasedAt: row.case().when('since', '>', now).then(row.ref('since')).else(now).end(),
            sequence: sequence++,
          }))
          .where('id', '=', id)
          .execute();
    });
}

/** The prefix that matches this caller alone. */
function exactPrefixOf(caller: string): string {
  const prefix = `${caller.replaceAll('x', '[x]')}#`;
  if (/[[\]()]/.test(caller) || prefixFault(prefix) !== undefined)
    throw invalid(['ids'], `${quoted(caller)} cannot be written as a prefix, so it cannot be made exempt.`);
  return prefix;
}

async function makeExempt(change: Change, guard: Guard, callers: readonly string[]): Promise<void> {
  const exemptCallers = [...new Set([...guard.exemptCallers, ...callers.map(exactPrefixOf)])];
  if (exemptCallers.length > MOST_GUARD_PREFIXES)
    throw invalid(['ids'], `A guard can have at most ${counted(MOST_GUARD_PREFIXES, 'exempt caller')}.`);
  await updateItem(change, guardStore, guard.id, { exemptCallers });
}

/** Gives how many were released. One whose time is over is passed over. */
export async function release(
  { callWriter, change }: Exchange,
  ids: readonly number[],
  exempt: boolean,
): Promise<number> {
  const rows: { id: number; guardId: number; caller: string }[] = [];
  for (const some of batchesOf([...new Set(ids)], IDS_AT_ONCE))
    rows.push(
      ...(await listedAt(callWriter, Date.now())
        .select(['id', 'guardId', 'caller'])
        .where('id', 'in', some)
        .execute()),
    );
  if (rows.length === 0) return 0;
  const byGuard = groupBy(rows, ({ guardId }) => guardId);
  // Call data has its own database. The journal comes first, so that no release goes unrecorded.
  await change(async (current) => {
    const guards = await guardStore.read(current.db, [...byGuard.keys()]);
    if (exempt)
      for (const guard of guards)
        await makeExempt(current, guard, byGuard.get(guard.id)?.map(({ caller }) => caller) ?? []);
    const callers = listed([...new Set(rows.map(({ caller }) => caller))], 'and', MOST_NAMED);
    const from = listed(
      guards.map(({ name }) => titled({ kind: 'guard', name })),
      'and',
      MOST_NAMED,
    );
    current.headline = exempt
      ? { action: 'EXEMPT_CALLER', description: `Made ${callers} exempt from ${from}` }
      : { action: 'RELEASE_CALLER', description: `Released ${callers} from ${from}` };
  });
  await markReleased(callWriter, idsOf(rows));
  return rows.length;
}
