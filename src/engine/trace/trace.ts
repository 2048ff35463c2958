/** Explains a decision by reading every rule in order, which `route` itself has no need to do. */
import type { RoutingGroup } from '../../contract/routing/routing-group.ts';
import type { RoutingRule } from '../../contract/routing/routing-rule.ts';
import type { ConditionKind } from '../../contract/routing/rule-conditions.ts';
import type { TraceEntry } from '../../contract/routing/test-route.ts';
import { counted, quoted } from '../../contract/wording.ts';
import type { Decision } from '../call.ts';
import { conditions } from '../conditions/all-conditions.ts';
import { isEmergencyUrn } from '../emergency-urn.ts';
import { networkForRequest, networkForRule } from '../limits/admission.ts';
import { namesIn } from '../names.ts';
import { networkAt, type Network } from '../network.ts';
import { obstacleInWords } from '../paths/causes.ts';
import { CallContext } from '../rules/call-context.ts';
import { compileRule, testsForEmergencyUrn, type CompiledRule } from '../rules/compiled-rule.ts';
import { failedCondition, testsWithout, type ConditionTest } from '../rules/matching.ts';
import { obstaclesOf } from './obstacles-in-words.ts';

const MOST_OBSTACLES = 6;

/** One entry for each rule, down to the one at which the search ended. */
export function traceOf(
  compiledNetwork: Network,
  { call, candidates, discard, refusal, patternTries }: Decision,
  now: Date,
): TraceEntry[] {
  if (refusal !== undefined) return [];
  const network = networkAt(compiledNetwork, now);
  const context = new CallContext(network, call, now, patternTries);
  const nameOf = namesIn(network.configuration);
  const isEmergency = isEmergencyUrn(call.destinationUser);

  let admitting = networkForRequest(network, call);

  function entryFor(rule: RoutingRule, group: RoutingGroup): Omit<TraceEntry, 'ruleId' | 'ruleName'> {
    const compiled = compileRule(rule, group.timeConditions, network.groups);
    const tests = isEmergency ? testsForEmergencyUrn(compiled) : compiled.tests;
    const condition = tests && failedCondition(compiled, tests, context);
    if (group.adminState === 'LOCKED' || rule.adminState === 'LOCKED')
      return {
        outcome: 'LOCKED',
        description:
          group.adminState === 'LOCKED' ? `Its group ${quoted(group.name)} is locked.` : 'It is locked.',
        isNearMatch: (tests && !condition) || undefined,
      };
    if (!tests)
      return {
        outcome: 'NOT_MATCHED',
        condition: 'destinationUser',
        description: 'It is not an emergency rule.',
      };
    if (condition)
      return {
        outcome: 'NOT_MATCHED',
        condition,
        description: conditions[condition].explain(compiled, context, nameOf),
        isNearMatch: isNearMatch(compiled, tests, condition, context) || undefined,
      };

    admitting = networkForRule(admitting, rule);
    const pathFinder = network.topology.pathFinderFor(rule.quality);
    const obstacles = new Set(
      rule.actions.flatMap((action) => obstaclesOf(admitting, pathFinder, action, context, nameOf)),
    );
    if (compiled.actionSets.length === 0) obstacles.add(obstacleInWords('RULE_EMPTY', rule.name));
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

/** The conditions that say which calls a rule is about. */
const SELECTING: readonly ConditionKind[] = [
  'destinationUser',
  'sourceUser',
  'destinationHost',
  'sourceHost',
  'origin',
];

/** It fails only this condition. A rule that asks for nothing but another number or origin does too, and is not near. */
function isNearMatch(
  rule: CompiledRule,
  tests: readonly ConditionTest[],
  failed: ConditionKind,
  context: CallContext,
): boolean {
  const others = testsWithout(tests, failed);
  if (SELECTING.includes(failed) && !others.some(({ kind }) => SELECTING.includes(kind))) return false;
  return !failedCondition(rule, others, context);
}
