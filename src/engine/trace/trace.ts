/** Explains a decision by reading every rule in order, which `route` itself has no need to do. */
import type { RoutingGroup } from '../../contract/routing/routing-group.ts';
import type { RoutingRule } from '../../contract/routing/routing-rule.ts';
import type { TraceEntry } from '../../contract/routing/test-route.ts';
import { counted, quoted } from '../../contract/wording.ts';
import { waysFor } from '../actions/ways.ts';
import type { Decision } from '../call.ts';
import { isEmergencyUrn } from '../emergency-urn.ts';
import { namesIn } from '../names.ts';
import type { Network } from '../network.ts';
import { compileRule, forEmergencyUrn } from '../rules/compiled-rule.ts';
import { failedCondition } from '../rules/conditions.ts';
import { Facts } from '../rules/facts.ts';
import { failureInWords } from './conditions-in-words.ts';
import { obstaclesOf } from './obstacles-in-words.ts';

const MOST_OBSTACLES = 6;

/** One entry for each rule, down to the one at which the search ended. */
export function traceOf(
  network: Network,
  { call, candidates, discard, refusal }: Decision,
  now: Date,
): TraceEntry[] {
  if (refusal !== undefined) return [];
  const facts = new Facts(network, call, now);
  const nameOf = namesIn(network.configuration);

  function verdictOn(rule: RoutingRule, group: RoutingGroup): Omit<TraceEntry, 'ruleId' | 'ruleName'> {
    if (group.adminState === 'LOCKED')
      return { outcome: 'LOCKED', description: `Its group ${quoted(group.name)} is locked.` };
    if (rule.adminState === 'LOCKED') return { outcome: 'LOCKED', description: 'It is locked.' };
    const ordinary = compileRule(rule, network.groups);
    const compiled = isEmergencyUrn(call.destinationUser) ? forEmergencyUrn(ordinary) : ordinary;
    if (!compiled)
      return {
        outcome: 'NOT_MATCHED',
        condition: 'destinationUser',
        description: 'It is not an emergency rule.',
      };
    const condition = failedCondition(compiled, group.timeConditions, facts);
    if (condition)
      return {
        outcome: 'NOT_MATCHED',
        condition,
        description: failureInWords(condition, compiled, group.timeConditions, facts, nameOf),
      };

    const passable = network.topology.passableAt(rule.quality);
    const blocked = rule.actions.filter(
      (action) => !action.discard && waysFor(network, passable, action, facts).length === 0,
    );
    const obstacles = new Set(
      blocked.flatMap((action) =>
        action.usesRegistration
          ? [registrationObstacle(facts)]
          : obstaclesOf(network, action, call.nodeId, passable.demand),
      ),
    );
    const own = candidates.filter(({ ruleId }) => ruleId === rule.id);
    for (const { problem } of own) if (problem !== null) obstacles.add(problem);
    const count = own.length;
    const discards = discard?.ruleId === rule.id;
    const sentences = [
      count > 0 && `It gives ${counted(count, 'route')}.`,
      ...[...obstacles].slice(0, MOST_OBSTACLES),
      discards && (count > 0 ? 'After those it discards the call.' : 'It discards the call.'),
    ];
    return {
      outcome: count > 0 ? 'ROUTED' : discards ? 'DISCARDED' : 'NO_PATH',
      description: sentences.filter((one) => one !== false).join(' '),
    };
  }

  const lastId = discard?.ruleId ?? candidates[network.limits.maxRoutes - 1]?.ruleId;
  const entries: TraceEntry[] = [];
  for (const group of network.configuration.routingGroups) {
    for (const rule of group.rules) {
      entries.push({ ruleId: rule.id, ruleName: rule.name, ...verdictOn(rule, group) });
      if (rule.id === lastId) return entries;
    }
  }
  return entries;
}

function registrationObstacle(facts: Facts): string {
  return facts.registrations().length === 0
    ? 'The called user is not registered.'
    : 'No usable path leads to where the called user is registered.';
}
