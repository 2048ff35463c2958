import { getOrCreate } from '../../contract/collections.ts';
import type { RequestType } from '../../contract/routing/call-traits.ts';
import { actionsOf, type RoutingRule } from '../../contract/routing/routing-rule.ts';
import { loadSharedSets, type RuleAction } from '../../contract/routing/rule-action.ts';
import type { RuleConditions } from '../../contract/routing/rule-conditions.ts';
import { compileAddresses, type AddressList } from '../conditions/address.ts';
import { conditionKinds, conditions } from '../conditions/all-conditions.ts';
import { compileOrigins } from '../conditions/origin.ts';
import type { GroupIndex } from '../prefixes/group-index.ts';
import { testsFor, testsWithout, type ConditionTest } from './matching.ts';

/** What tells an action from the others of its set. What it does is in `definition`. */
export interface CompiledAction extends Pick<
  RuleAction,
  'id' | 'weight' | 'isEquallyBalanced' | 'routingAttempts'
> {
  readonly definition: RuleAction;
}

/** What conditions read: the rule's own fields, and the few that are worth preparing. */
export interface ConditionValues {
  readonly rule: RuleConditions;
  readonly requestType: RequestType;
  /** Keys from `originKey`; empty for any origin. */
  readonly origins: readonly number[];
  readonly addresses: readonly AddressList[];
  /** The ids of its group's time conditions. */
  readonly groupTimes: readonly number[];
}

export interface CompiledConditions extends ConditionValues {
  /** One for each condition that it sets, in the order to try them. */
  readonly tests: readonly ConditionTest[];
}

/**
 * Among thousands of rules, a decision's time goes into fetching the few that match from memory. So all that a plain
 * match needs is copied here, and `rule` itself is not read.
 */
export interface CompiledRule
  extends
    CompiledConditions,
    Pick<RoutingRule, 'id' | 'quality' | 'privacy' | 'isEmergency' | 'eventOnMatch'> {
  readonly rule: RoutingRule;
  readonly actionSets: readonly (readonly CompiledAction[])[];
}

const compiledRules = new WeakMap<RoutingRule, CompiledRule>();

/**
 * The result is kept for as long as the rule and its group's times stay the same. `groups` does not matter to that,
 * because a group's type cannot change while a rule uses it.
 */
export function compileRule(
  rule: RoutingRule,
  groupTimes: readonly number[],
  groups: GroupIndex,
): CompiledRule {
  const known = compiledRules.get(rule);
  if (known && (known.groupTimes === groupTimes || known.groupTimes.join() === groupTimes.join()))
    return known;
  const { requestType, origins, addresses, tests } = compileConditions(rule, groupTimes, groups);
  const { id, quality, privacy, isEmergency, eventOnMatch } = rule;
  const actionSets = loadSharedSets(actionsOf(rule)).map((set) => set.map(compileAction));
  const compiled = {
    id,
    quality,
    privacy,
    isEmergency,
    eventOnMatch,
    requestType,
    actionSets,
    rule,
    origins,
    addresses,
    groupTimes,
    tests,
  };
  compiledRules.set(rule, compiled);
  return compiled;
}

/** For a call to an emergency URN, an emergency rule asks nothing about who is called. Other rules take no such call. */
export function testsForEmergencyUrn({
  isEmergency,
  tests,
}: CompiledRule): readonly ConditionTest[] | undefined {
  return isEmergency ? testsWithout(testsWithout(tests, 'destinationUser'), 'destinationHost') : undefined;
}

export function compileConditions(
  rule: RuleConditions,
  groupTimes: readonly number[],
  groups: GroupIndex,
): CompiledConditions {
  const values: ConditionValues = {
    rule,
    requestType: rule.requestType,
    origins: compileOrigins(rule),
    addresses: compileAddresses(rule, groups),
    groupTimes,
  };
  return { ...values, tests: testsFor(conditionKinds.filter((kind) => conditions[kind].isSet(values))) };
}

const MOST_SHARED_DEFINITIONS = 20_000;

/** Thousands of actions go to the same few places. Sharing one object for each keeps those in the processor's cache. */
const definitions = new Map<string, RuleAction>();

function compileAction(action: RuleAction): CompiledAction {
  const { id, weight, isEquallyBalanced, routingAttempts, priority, ...actionFields } = action;
  if (definitions.size >= MOST_SHARED_DEFINITIONS) definitions.clear();
  return {
    id,
    weight,
    isEquallyBalanced,
    routingAttempts,
    definition: getOrCreate(definitions, JSON.stringify(actionFields), () => action),
  };
}
