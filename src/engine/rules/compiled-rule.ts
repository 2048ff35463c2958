import { getOrCreate } from '../../contract/collections.ts';
import { triggers, type Trigger } from '../../contract/routing/call-traits.ts';
import { actionsOf, type RoutingRule, type RuleConditions } from '../../contract/routing/routing-rule.ts';
import { loadSharedSets, type RuleAction } from '../../contract/routing/rule-action.ts';
import type { GroupIndex } from '../prefixes/group-index.ts';

/** The four parts of a call's addresses that a rule can set a condition on. */
export const addressParts = ['destinationUser', 'sourceUser', 'destinationHost', 'sourceHost'] as const;
export type AddressPart = (typeof addressParts)[number];

export interface AddressCondition {
  readonly part: AddressPart;
  /** Prefix patterns, or host names in lower case. */
  readonly values: readonly string[];
  /** Ids of prefix or host groups, and keys from `userGroupKey`. */
  readonly groupIds: readonly number[];
}

/** What tells an action from the others of its set. What it does is in `definition`. */
export interface CompiledAction extends Pick<
  RuleAction,
  'id' | 'weight' | 'isEquallyBalanced' | 'routingAttempts'
> {
  readonly definition: RuleAction;
}

export interface CompiledConditions {
  readonly rule: RuleConditions;
  /** Keys from `originKey`; empty for any origin. */
  readonly origins: readonly number[];
  readonly addresses: readonly AddressCondition[];
  /** Empty for any. */
  readonly triggers: readonly Trigger[];
  /** Whether it asks anything of a call beyond its origin, its addresses and its request type. Most rules do not. */
  readonly asksMore: boolean;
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

const originKinds = { node: 0, peerConnection: 1, resourceGroup: 2 } as const;

/** One number for an origin of any kind, so that a single map and a single comparison serve all three. */
export function originKey(kind: keyof typeof originKinds, id: number): number {
  return id * 3 + originKinds[kind];
}

/** Below zero, so that a user group is filed and found like any other group of numbers. It is its own inverse. */
export function userGroupKey(id: number): number {
  return -id;
}

export function isHostPart(part: AddressPart): boolean {
  return part === 'sourceHost' || part === 'destinationHost';
}

const compiled = new WeakMap<RoutingRule, CompiledRule>();

/** The result can be kept for as long as the rule is, because a group's type cannot change while a rule uses it. */
export function compileRule(rule: RoutingRule, groups: GroupIndex): CompiledRule {
  return getOrCreate(compiled, rule, () => {
    const { origins, addresses, triggers, asksMore } = compileConditions(rule, groups);
    const { id, quality, privacy, isEmergency, eventOnMatch } = rule;
    const actionSets = loadSharedSets(actionsOf(rule)).map((set) => set.map(compileAction));
    return {
      id,
      quality,
      privacy,
      isEmergency,
      eventOnMatch,
      rule,
      origins,
      addresses,
      triggers,
      asksMore,
      actionSets,
    };
  });
}

/** The rule as it stands for a call to an emergency URN: an emergency rule then asks nothing about who is called. */
export function forEmergencyUrn(compiled: CompiledRule): CompiledRule | undefined {
  return compiled.isEmergency
    ? { ...compiled, addresses: compiled.addresses.filter(({ part }) => part.startsWith('source')) }
    : undefined;
}

export function compileConditions(rule: RuleConditions, groups: GroupIndex): CompiledConditions {
  const wanted = triggers.filter((trigger) => rule[trigger]);
  return {
    rule,
    origins: [
      ...rule.sourceNodes.map((id) => originKey('node', id)),
      ...rule.sourcePeerConnections.map((id) => originKey('peerConnection', id)),
      ...rule.sourceResourceGroups.map((id) => originKey('resourceGroup', id)),
    ],
    addresses: addressParts
      .map((part) => addressCondition(part, rule, groups))
      .filter(({ values, groupIds }) => values.length + groupIds.length > 0),
    triggers: wanted,
    asksMore:
      rule.isForRegisteredUsers ||
      rule.leastScore !== null ||
      [wanted, rule.timeConditions, rule.headers, rule.tags].some((list) => list.length > 0),
  };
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

function addressCondition(
  part: AddressPart,
  rule: RuleConditions,
  { hostGroupIds }: GroupIndex,
): AddressCondition {
  const side = part.startsWith('source') ? 'source' : 'destination';
  const { attributes, attributeGroups } = rule[side];
  const isHost = isHostPart(part);
  const values = attributes
    .filter(({ type }) => (type === 'HOST_NAME') === isHost)
    .map(({ value }) => (isHost ? value.toLowerCase() : value));
  const userGroupKeys = isHost ? [] : rule[`${side}UserGroups`].map(userGroupKey);
  return {
    part,
    values,
    groupIds: attributeGroups.filter((id) => hostGroupIds.has(id) === isHost).concat(userGroupKeys),
  };
}
