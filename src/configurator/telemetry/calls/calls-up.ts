import type { CallSettings } from '../../../contract/calls/settings.ts';
import type { CallDatabase } from '../../platform/database/call-tables.ts';
import { firstIdAt } from '../records/index.ts';

/** Calls that a node has reported as answered and not yet as ended. */
export async function countCallsUp(db: CallDatabase, { openMinutes }: CallSettings): Promise<number> {
  const open = db
    .selectFrom('call')
    .where('result', '=', '200')
    .where('id', '>=', firstIdAt(Date.now() - openMinutes * 60_000))
    .where('isPartial', '=', true);
  return (await open.select(({ fn }) => fn.countAll<number>().as('count')).executeTakeFirstOrThrow()).count;
}
