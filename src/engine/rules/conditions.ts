import { getOrCreate } from '../../contract/collections.ts';
import type { Call } from '../call.ts';
import type { Topology } from '../paths/topology.ts';
import { indexPrefixes, matchingSets, type PrefixIndex } from '../prefixes/prefix-index.ts';
import { isHostPart, type AddressCondition, type AddressPart, type CompiledRule } from './compiled-rule.ts';

/** What rules ask about a call, worked out once. */
export interface Facts extends Record<AddressPart, string> {
  readonly origins: readonly number[];
}

export type ConditionKind = 'origin' | AddressPart;

export function factsOf(topology: Topology, call: Call): Facts {
  return {
    origins: topology.originsOf(call.nodeId, call.peerConnectionId),
    sourceUser: call.sourceUser,
    destinationUser: call.destinationUser,
    sourceHost: call.sourceHost.toLowerCase(),
    destinationHost: call.destinationHost.toLowerCase(),
  };
}

/** The first kind of condition that the call fails. `known` is one that the index has already proved. */
export function failedCondition(
  rule: CompiledRule,
  facts: Facts,
  known?: ConditionKind,
): ConditionKind | undefined {
  if (
    known !== 'origin' &&
    rule.origins.length > 0 &&
    !facts.origins.some((key) => rule.origins.includes(key))
  ) {
    return 'origin';
  }
  for (const condition of rule.addresses) {
    if (condition.part !== known && !addressMatches(condition, facts)) return condition.part;
  }
  return undefined;
}

const ownIndexes = new WeakMap<AddressCondition, PrefixIndex>();

function addressMatches(condition: AddressCondition, facts: Facts): boolean {
  const { part, values } = condition;
  if (isHostPart(part)) return values.includes(facts[part]);
  const index = getOrCreate(ownIndexes, condition, () => indexPrefixes([{ id: 0, values }]));
  return matchingSets(index, facts[part]).length > 0;
}
