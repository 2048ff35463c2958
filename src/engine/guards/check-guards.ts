/** Which guards count a call, and whether one of them refuses it. */
import type { Guard } from '../../contract/limits/guard.ts';
import type { Call, Guarding } from '../call.ts';
import type { Network } from '../network.ts';
import type { Obstacle } from '../paths/causes.ts';
import type { CallContext } from '../rules/call-context.ts';
import { matchingRules } from '../rules/rule-index.ts';
import { callerOf } from './caller.ts';
import { guardsExempting } from './guard-index.ts';

/** FNV-1a, cut to a small integer. The called number is in it, since a call that is sent on elsewhere keeps its id. */
function keyOf({ id, destinationUser }: Call): number {
  let hash = 0x811c9dc5;
  for (const text of [id, destinationUser])
    for (let index = 0; index < text.length; index++)
      hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 2;
}

function isInHours({ hours, timeConditionId }: Guard, context: CallContext): boolean {
  return timeConditionId === null || context.isWithinAny([timeConditionId]) === (hours === 'INSIDE');
}

function isEmergency(network: Network, context: CallContext): boolean {
  for (const rule of matchingRules(network.rules, context)) if (rule.isEmergency) return true;
  return false;
}

/** Undefined if no guard counts the call. */
export function checkGuards(network: Network, context: CallContext, now: Date): Guarding | undefined {
  const { guards: index, callers } = network;
  const { call } = context;
  if (!callers || index.byId.size === 0 || call.requestType !== 'CALL') return undefined;
  const ids = context.setsHolding(index.byPrefix, 'destinationUser');
  if (index.idsByGroup.size > 0)
    for (const groupId of context.groupsHolding('destinationUser'))
      for (const id of index.idsByGroup.get(groupId) ?? []) ids.push(id);
  if (ids.length === 0) return undefined;

  const caller = callerOf(network, call);
  const hit = { at: now.getTime(), key: keyOf(call) };
  const skipped = context
    .setsHolding(index.byException, 'destinationUser')
    .concat(guardsExempting(index, caller));
  const guards: Guard[] = [];
  let block: Obstacle | undefined;
  for (const id of ids) {
    const guard = index.byId.get(id);
    if (!guard || skipped.includes(id) || guards.includes(guard)) continue;
    const known = callers.of(id);
    const isListed = known.isListed(caller, hit.at);
    // A block lasts its whole time, also past the guard's hours.
    if (!isListed && !isInHours(guard, context)) continue;
    guards.push(guard);
    if (block || guard.action !== 'BLOCK') continue;
    if (isListed) block = { cause: 'CALLER_BLOCKED', id };
    else if (known.wouldTrip(guard, caller, hit)) block = { cause: 'GUARD_TRIPPED', id };
  }
  if (guards.length === 0) return undefined;
  return { caller, hit, guards, block: block && !isEmergency(network, context) ? block : undefined };
}
