import { getOrCreate } from '../../contract/collections.ts';
import type { AttributeType } from '../../contract/routing/attribute.ts';
import { actionsOf, type Party, type RoutingRule } from '../../contract/routing/routing-rule.ts';
import { loadSharedSets, type RuleAction } from '../../contract/routing/rule-action.ts';

/** The four parts of a call's addresses that a rule can set a condition on. */
export const addressParts = ['destinationUser', 'sourceUser', 'destinationHost', 'sourceHost'] as const;
export type AddressPart = (typeof addressParts)[number];

export interface AddressCondition {
  readonly part: AddressPart;
  /** Prefix patterns, or host names in lower case. */
  readonly values: readonly string[];
}

export interface CompiledRule {
  readonly rule: RoutingRule;
  /** Keys from `originKey`; empty for any origin. */
  readonly origins: readonly number[];
  readonly addresses: readonly AddressCondition[];
  readonly actionSets: readonly (readonly RuleAction[])[];
}

const originKinds = { node: 0, peerConnection: 1, resourceGroup: 2 } as const;

/** One number for an origin of any kind, so that a single map and a single comparison serve all three. */
export function originKey(kind: keyof typeof originKinds, id: number): number {
  return id * 3 + originKinds[kind];
}

export function isHostPart(part: AddressPart): boolean {
  return part === 'sourceHost' || part === 'destinationHost';
}

const compiled = new WeakMap<RoutingRule, CompiledRule>();

export function compileRule(rule: RoutingRule): CompiledRule {
  return getOrCreate(compiled, rule, () => ({
    rule,
    origins: [
      ...rule.sourceNodes.map((id) => originKey('node', id)),
      ...rule.sourcePeerConnections.map((id) => originKey('peerConnection', id)),
      ...rule.sourceResourceGroups.map((id) => originKey('resourceGroup', id)),
    ],
    addresses: addressParts
      .map((part) => addressCondition(part, part.startsWith('source') ? rule.source : rule.destination))
      .filter(({ values }) => values.length > 0),
    actionSets: loadSharedSets(actionsOf(rule)),
  }));
}

function addressCondition(part: AddressPart, { attributes }: Party): AddressCondition {
  const wanted: AttributeType = isHostPart(part) ? 'HOST_NAME' : 'PREFIX';
  const values = attributes.filter(({ type }) => type === wanted).map(({ value }) => value);
  return { part, values: isHostPart(part) ? values.map((value) => value.toLowerCase()) : values };
}
