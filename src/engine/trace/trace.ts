/** Explains a decision by reading every rule in order, which `route` itself has no need to do. */
import type { RoutingGroup } from '../../contract/routing/routing-group.ts';
import type { RoutingRule } from '../../contract/routing/routing-rule.ts';
import type { TraceEntry } from '../../contract/routing/test-route.ts';
import { counted, quoted } from '../../contract/wording.ts';
import { pathsFor } from '../actions/action-paths.ts';
import type { Decision } from '../call.ts';
import { conditions } from '../conditions/all-conditions.ts';
import { isEmergencyUrn } from '../emergency-urn.ts';
import { namesIn } from '../names.ts';
import type { Network } from '../network.ts';
import { compileRule, testsForEmergencyUrn } from '../rules/compiled-rule.ts';
import { failedCondition } from '../rules/matching.ts';
import { CallContext } from '../rules/call-context.ts';
import { obstaclesOf } from './obstacles-in-words.ts';

const MOST_OBSTACLES = 6;

/** One entry for each rule, down to the one at which the search ended. */
export function traceOf(
  network: Network,
  { call, candidates, discard, refusal }: Decision,
  now: Date,
): TraceEntry[] {
  if (refusal !== undefined) return [];
  const context = new CallContext(network, call, now);
  const nameOf = namesIn(network.configuration);
  const isEmergency = isEmergencyUrn(call.destinationUser);

  function entryFor(rule: RoutingRule, group: RoutingGroup): Omit<TraceEntry, 'ruleId' | 'ruleName'> {
    if (group.adminState === 'LOCKED')
      return { outcome: 'LOCKED', description: `Its group ${quoted(group.name)} is locked.` };
    if (rule.adminState === 'LOCKED') return { outcome: 'LOCKED', description: 'It is locked.' };
    const compiled = compileRule(rule, group.timeConditions, network.groups);
    const tests = isEmergency ? testsForEmergencyUrn(compiled) : compiled.tests;
    if (!tests)
      return {
        outcome: 'NOT_MATCHED',
        condition: 'destinationUser',
        description: 'It is not an emergency rule.',
      };
    const condition = failedCondition(compiled, tests, context);
    if (condition)
      return {
        outcome: 'NOT_MATCHED',
        condition,
        description: conditions[condition].explain(compiled, context, nameOf),
      };

    const pathFinder = network.topology.pathFinderFor(rule.quality);
    const blocked = rule.actions.filter(
      (action) => !action.discard && pathsFor(network, pathFinder, action, context).length === 0,
    );
    const obstacles = new Set(
      blocked.flatMap((action) =>
        action.usesRegistration
          ? [registrationObstacle(context)]
          : obstaclesOf(network, action, call.nodeId, pathFinder.requirement),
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
      entries.push({ ruleId: rule.id, ruleName: rule.name, ...entryFor(rule, group) });
      if (rule.id === lastId) return entries;
    }
  }
  return entries;
}

function registrationObstacle(context: CallContext): string {
  return context.registrations().length === 0
    ? 'The called user is not registered.'
    : 'No usable path leads to where the called user is registered.';
}
