import type { NetworkNeeds } from '../../modules/network/index.ts';
import type { Module } from '../../platform/module.ts';
import { figureHandlers } from './handlers.ts';
import { countEarlierCalls, dropOldFigures, noteCallsUp } from './upkeep.ts';

/** Key figures of the network and its elements, kept as roll-ups that outlive the call records. */

export { type Kept } from './bucket-sizes.ts';
export { addFigureMetrics } from './metrics.ts';
export { hourlyColumns, hourlyFigures } from './hourly.ts';
export { deleteAllFigures } from './upkeep.ts';
export { countedCallOf, countedCallOfTally, type CountedCall } from './call-shares.ts';
export { kindWithCallsUp, raisePeaks, SLOT_SECONDS, type Peak, type Talks } from './peaks.ts';
export { readTotals } from './reading.ts';
export { RollUp } from './roll-up.ts';
export { readEndedTalk, readOngoingTalk, type TalkQuery, type TalkTime } from './talk-time.ts';

export function figuresModule(needs: NetworkNeeds): Module {
  return {
    handlers: figureHandlers(needs),
    jobs: [
      { name: 'Noting the calls that are up', pauseMs: 10_000, run: () => noteCallsUp(needs) },
      {
        name: 'Counting earlier calls',
        pauseMs: 60_000,
        run: async () => ((await countEarlierCalls(needs)) ? 20 : undefined),
      },
      { name: 'Dropping old figures', pauseMs: 3_600_000, run: () => dropOldFigures(needs) },
    ],
  };
}
