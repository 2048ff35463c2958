import { getOrCreate } from '../../contract/collections.ts';
import type { Guard, GuardReplay, GuardTerms } from '../../contract/limits/guard.ts';
import type { Network } from '../network.ts';
import type { Replayed } from '../replay/replay.ts';
import { routeWithoutLookups } from '../route.ts';
import type { Stepwise } from '../stepwise.ts';
import { indexGuards } from './guard-index.ts';
import { CallerTables } from './known-callers.ts';

const MOST_CALLERS_NAMED = 100;
const CALLS_IN_A_STEP = 200;

/** Routes and counts the calls as a router with only this guard would have, had the guard blocked. */
export function* replayWithGuard(
  live: Network,
  terms: GuardTerms,
  calls: readonly Replayed[],
): Stepwise<GuardReplay> {
  const guard: Guard = { ...terms, id: 1, name: '', action: 'BLOCK' };
  const callers = new CallerTables();
  const network = { ...live, guards: indexGuards([guard]), callers };
  const inOrder = calls.toSorted((a, b) => a.at.getTime() - b.at.getTime());
  const stopped = new Map<string, GuardReplay['callers'][number]>();
  let countedCalls = 0;
  for (const [index, { call, at }] of inOrder.entries()) {
    if (index % CALLS_IN_A_STEP === 0) yield;
    const { guarding } = routeWithoutLookups(network, call, at);
    if (!guarding) continue;
    const { caller, hit, block } = guarding;
    const counting = callers.of(guard.id).count(guard, caller, hit);
    if (counting.is === 'IGNORED') continue;
    countedCalls++;
    if (counting.is === 'COUNTED') continue;
    const entry = getOrCreate(stopped, caller, () => ({ caller, since: at.toISOString(), stoppedCalls: 0 }));
    if (block) entry.stoppedCalls++;
  }
  return {
    calls: calls.length,
    from: inOrder[0]?.at.toISOString() ?? null,
    countedCalls,
    callerCount: stopped.size,
    callers: [...stopped.values()]
      .sort((a, b) => b.stoppedCalls - a.stoppedCalls)
      .slice(0, MOST_CALLERS_NAMED),
  };
}
