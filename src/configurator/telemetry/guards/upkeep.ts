import { sql } from 'kysely';
import { idsOf } from '../../../contract/collections.ts';
import { guardsExempting, indexGuards } from '../../../engine/guards/guard-index.ts';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import { listedAt, markReleased } from './listed-callers.ts';
import { sequenceAt } from './sequence.ts';

/** Routers read them within a second. They are kept longer only for a router that starts, and for test route. */
export const MOST_STORED_HITS = 100_000;

/** Drops what no longer bears on any count, and the oldest hits past the bound. */
export async function dropSpentRows({ callWriter, network }: NetworkNeeds, now = Date.now()): Promise<void> {
  const { guards } = network.configuration;
  const windowStart = now - 1000 * Math.max(0, ...guards.map(({ perSeconds }) => perSeconds));
  await callWriter
    .deleteFrom('listedCaller')
    .where((row) => row.or([row('until', '<', windowStart), row('guardId', 'not in', [0, ...idsOf(guards)])]))
    .execute();
  await callWriter.deleteFrom('guardHits').where('sequence', '<', sequenceAt(windowStart)).execute();
  await sql`
    delete from "guardHits" where "sequence" <= (
      select max("sequence")
      from (select "sequence", sum("count") over (order by "sequence" desc) as "total" from "guardHits") as "newest"
      where "total" > ${MOST_STORED_HITS})`.execute(callWriter);
}

/** An edit of a guard can make a listed caller exempt. */
export async function releaseExempt({ callWriter, network }: NetworkNeeds): Promise<void> {
  const guards = network.configuration.guards.filter(({ exemptCallers }) => exemptCallers.length > 0);
  if (guards.length === 0) return;
  const index = indexGuards(guards);
  const rows = await listedAt(callWriter, Date.now())
    .select(['id', 'guardId', 'caller'])
    .where('guardId', 'in', idsOf(guards))
    .execute();
  const exempt = rows.filter(({ guardId, caller }) => guardsExempting(index, caller).includes(guardId));
  await markReleased(callWriter, idsOf(exempt));
}
