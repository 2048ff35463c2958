/** Guards, and the callers that they list. Routers do the counting, and this passes it on between them. */
import {
  getSharedCallers,
  listBlockedCallers,
  releaseCallers,
} from '../../../contract/limits/guard-callers.ts';
import { guardTerms, replayGuard } from '../../../contract/limits/guard.ts';
import { replayWithGuard } from '../../../engine/guards/replay-guard.ts';
import type { Replayed } from '../../../engine/replay/replay.ts';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import { announceOutdated } from '../../platform/changes/change.ts';
import { handle } from '../../platform/http/handler.ts';
import { finished } from '../../platform/in-steps.ts';
import { changeTo } from '../../platform/jobs/scheduler.ts';
import type { Module } from '../../platform/module.ts';
import { resourceHandlers } from '../../platform/resources/handlers.ts';
import { checkReferences } from '../../platform/resources/store.ts';
import { GuardAlarms } from './guard-alarms.ts';
import { readBlockedCallers, release } from './listed-callers.ts';
import { readSharedCallers } from './sharing.ts';
import { checkTerms, guardStore } from './store.ts';
import { dropSpentRows, releaseExempt } from './upkeep.ts';

export { takeGuardNotes } from './intake.ts';
export { readKnownCaller } from './sharing.ts';

export const guardStores = { guard: guardStore };

interface Needs extends NetworkNeeds {
  readonly recentCalls: { read(): Promise<Replayed[]> };
}

export function guardsModule(needs: Needs): Module {
  const { callDb, callWriter, network, recentCalls } = needs;
  const alarms = new GuardAlarms(needs);
  const wakesOn = changeTo('guard');
  return {
    handlers: [
      ...Object.values(resourceHandlers(guardStore)),
      handle(replayGuard, async ({ db, body }) => {
        await checkReferences(db, guardTerms, body);
        await checkTerms(db, body);
        const oldestFirst = (await recentCalls.read()).toReversed();
        return finished(replayWithGuard(await network.latest(), body, oldestFirst));
      }),
      handle(listBlockedCallers, ({ params: { guardId } }) =>
        readBlockedCallers(
          callDb,
          network.configuration.guards.filter(({ id }) => id === (guardId ?? id)),
        ),
      ),
      handle(releaseCallers, async (request) => {
        const released = await release(request, request.body.ids, request.body.exempt);
        announceOutdated(needs, 'guard');
        return { released };
      }),
      // Not on a reading connection, where it could wait behind searches.
      handle(getSharedCallers, ({ params }) => readSharedCallers(callWriter, params.id, params)),
    ],
    jobs: [
      { name: 'Raising the alarms of guards', pauseMs: 500, run: () => alarms.update(), wakesOn },
      { name: 'Releasing exempt callers', pauseMs: 60_000, run: () => releaseExempt(needs), wakesOn },
      { name: 'Tidying up the counts of guards', pauseMs: 10_000, run: () => dropSpentRows(needs), wakesOn },
    ],
  };
}
