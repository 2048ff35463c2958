import { sessionKeyOf } from '../../contract/calls/call.ts';
import type { NameOf } from '../../contract/kinds.ts';
import { callChanges, type Impact } from '../../contract/safety/impact.ts';
import type { SavedCall } from '../../contract/safety/saved-call.ts';
import { counted } from '../../contract/wording.ts';
import type { Decision } from '../call.ts';
import { namesIn } from '../names.ts';
import type { Network } from '../network.ts';
import { routeWithoutLookups } from '../route.ts';
import type { Stepwise } from '../stepwise.ts';
import { withWindowsHeldAt } from './held-windows.ts';
import { changeBetween, routeInWords, type Replayed } from './replay.ts';
import { savedCallProblem } from './saved-calls.ts';

const MOST_SHOWN = 100;
const PAUSE_EVERY = 200;

export function* impactOf(
  before: Network,
  after: Network,
  calls: readonly Replayed[],
  saved: readonly SavedCall[],
  now: Date,
): Stepwise<Impact> {
  const namesBefore = namesIn(before.configuration);
  const namesAfter = namesIn(after.configuration);
  const heldBefore = withWindowsHeldAt(before, now);
  const heldAfter = withWindowsHeldAt(after, now);
  const counts = { LOST: 0, CHANGED: 0, GAINED: 0, FALLBACK: 0 };
  const shown: Impact['calls'] = [];
  for (const [index, { call, at }] of calls.entries()) {
    if (index % PAUSE_EVERY === 0) yield;
    const old = routeWithoutLookups(heldBefore, call, at);
    const fresh = routeWithoutLookups(heldAfter, call, at);
    const change = changeBetween(old, fresh);
    if (!change || ++counts[change] > MOST_SHOWN) continue;
    const inWords = (decision: Decision, nameOf: NameOf): string =>
      change === 'FALLBACK' ? counted(decision.routes.length, 'route') : routeInWords(decision, nameOf);
    shown.push({
      change,
      sessionKey: sessionKeyOf(call.nodeId, call.id),
      source: call.sourceUser,
      destination: call.destinationUser,
      before: inWords(old, namesBefore),
      after: inWords(fresh, namesAfter),
    });
  }
  return {
    replayed: calls.length,
    lost: counts.LOST,
    changed: counts.CHANGED,
    gained: counts.GAINED,
    fallbacks: counts.FALLBACK,
    calls: callChanges.flatMap((change) => shown.filter((one) => one.change === change)).slice(0, MOST_SHOWN),
    broken: saved.flatMap((one) => {
      const problem = savedCallProblem(after, one, now, namesAfter);
      return problem !== '' && savedCallProblem(before, one, now, namesBefore) === ''
        ? { id: one.id, name: one.name, problem }
        : [];
    }),
  };
}
