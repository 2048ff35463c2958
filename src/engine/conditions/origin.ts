/** Where a call comes from: a node, a peer connection, or a resource group that holds one of them. */
import type { RuleConditions } from '../../contract/routing/rule-conditions.ts';
import { originsInWords } from '../../contract/routing/rule-wording.ts';
import type { ConditionValues } from '../rules/compiled-rule.ts';
import { anyOf, ranksByKey, type Condition } from './condition.ts';

const originKinds = { node: 0, peerConnection: 1, resourceGroup: 2 } as const;

/** One number for an origin of any kind, so that a single map and a single comparison serve all three. */
export function originKey(kind: keyof typeof originKinds, id: number): number {
  return id * 3 + originKinds[kind];
}

export function compileOrigins(rule: RuleConditions): number[] {
  return [
    ...rule.sourceNodes.map((id) => originKey('node', id)),
    ...rule.sourcePeerConnections.map((id) => originKey('peerConnection', id)),
    ...rule.sourceResourceGroups.map((id) => originKey('resourceGroup', id)),
  ];
}

/** `keys` are those of one call's origin. */
export function takesOrigin({ origins }: ConditionValues, keys: readonly number[]): boolean {
  return origins.length === 0 || keys.some((key) => origins.includes(key));
}

const keysOf = ({ origins }: ConditionValues): readonly number[] => origins;

export const origin: Condition = {
  isSet: ({ origins }) => origins.length > 0,
  matches: (values, context) => takesOrigin(values, context.origins),
  subsumes: (wide, narrow, { reachability }) =>
    reachability.originsOf(narrow).every(({ keys }) => takesOrigin(wide, keys)),
  explain: ({ rule }, _, nameOf) => `The call does not come from ${anyOf(originsInWords(rule, nameOf))}.`,
  whyImpossible: (values, { reachability }) =>
    reachability.originsOf(values).length === 0
      ? 'It is for calls from resource groups that are empty.'
      : undefined,
  index: {
    keysOf,
    build(rules) {
      const byOrigin = ranksByKey(rules, keysOf);
      return (context, add) => {
        for (const key of context.origins) add(byOrigin.get(key));
      };
    },
  },
};
