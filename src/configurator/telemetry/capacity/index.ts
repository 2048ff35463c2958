/** The calls that count against the limits of peer connections, VoIP peers and nodes. */
import { pick } from '../../../contract/collections.ts';
import { fullestFirst, getWallLoads, isNearlyFull, listLoads } from '../../../contract/limits/load.ts';
import { getSharedCounts } from '../../../contract/routers/link.ts';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import type { LoadPhase } from '../../platform/database/figure-tables.ts';
import { handle } from '../../platform/http/handler.ts';
import type { Module } from '../../platform/module.ts';
import { lapsedUpTo, phases } from './phases.ts';
import { readLoads, readSharedCounts } from './reading.ts';

export { LoadChange } from './load-change.ts';
export { addCapacityMetrics } from './metrics.ts';
export { readCounts, readLoads } from './reading.ts';

export async function dropLapsedLoad({ callWriter, network }: NetworkNeeds, now = Date.now()): Promise<void> {
  for (const phase of Object.keys(phases) as LoadPhase[]) {
    const lapsed = lapsedUpTo(phase, network.configuration, now);
    await callWriter
      .deleteFrom('callLoad')
      .where('phase', '=', phase)
      .where((row) => row.or([row('start', '<=', lapsed), row('calls', '=', 0)]))
      .execute();
  }
}

export function capacityModule(needs: NetworkNeeds): Module {
  const { callDb, callWriter, network } = needs;
  return {
    handlers: [
      handle(listLoads, () => readLoads(callDb, network.configuration)),
      handle(getWallLoads, async () =>
        fullestFirst((await readLoads(callDb, network.configuration)).filter(isNearlyFull)).map((load) =>
          pick(load, ['kind', 'id', 'name', 'calls', 'maxCalls']),
        ),
      ),
      // Not on a reading connection, where it could wait behind searches.
      handle(getSharedCounts, ({ params }) => readSharedCounts(callWriter, network.configuration, params.id)),
    ],
    jobs: [{ name: 'Dropping lapsed calls', pauseMs: 10_000, run: () => dropLapsedLoad(needs) }],
  };
}
