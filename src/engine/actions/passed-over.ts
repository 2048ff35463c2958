/** What the search for routes could not use, noted as it goes. */
import type { PassedOver } from '../call.ts';
import type { Network } from '../network.ts';
import type { Obstacle } from '../paths/causes.ts';
import type { CallContext } from '../rules/call-context.ts';
import { matchingRules } from '../rules/rule-index.ts';

/** A call's record keeps this many. A decision holds one more, which shows that the list was cut. */
export const MOST_PASSED_OVER = 12;

const MOST_LOCKED_RULES = 3;

export function notePassedOver(
  noted: PassedOver[],
  ruleId: number,
  routesBefore: number,
  { cause, id, windowId, nodeId, peerConnectionId }: Obstacle,
): void {
  if (noted.length > MOST_PASSED_OVER) return;
  const isKnown = noted.some(
    (one) =>
      one.ruleId === ruleId &&
      one.cause === cause &&
      one.id === id &&
      one.nodeId === nodeId &&
      one.peerConnectionId === peerConnectionId,
  );
  if (!isKnown) noted.push({ ruleId, routesBefore, cause, id, windowId, nodeId, peerConnectionId });
}

/** The first rules that would match but for a lock. It is a second search, so only a call with no route pays for it. */
export function noteLockedRules(noted: PassedOver[], { lockedRules }: Network, context: CallContext): void {
  let count = 0;
  for (const { id, rule } of matchingRules(lockedRules, context)) {
    notePassedOver(
      noted,
      id,
      0,
      rule.adminState === 'LOCKED'
        ? { cause: 'RULE_LOCKED', id }
        : { cause: 'RULE_GROUP_LOCKED', id: rule.groupId },
    );
    if (++count === MOST_LOCKED_RULES) return;
  }
}
