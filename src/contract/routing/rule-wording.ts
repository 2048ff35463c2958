/** The parts of the sentence that a rule reads as. An empty list means that the part takes any call. */
import type { NameOf } from '../kinds.ts';
import type { Party, RoutingRule } from './routing-rule.ts';

type Conditions = Pick<
  RoutingRule,
  'sourceNodes' | 'sourcePeerConnections' | 'sourceResourceGroups' | 'source' | 'destination'
>;

function partyInWords({ attributes }: Party): string[] {
  return attributes.map(({ type, value }) => (type === 'HOST_NAME' ? `@${value}` : value));
}

export function fromInWords(rule: Conditions, nameOf: NameOf): string[] {
  return [
    ...rule.sourceNodes.map((id) => nameOf('node', id)),
    ...rule.sourcePeerConnections.map((id) => nameOf('peerConnection', id)),
    ...rule.sourceResourceGroups.map((id) => nameOf('resourceGroup', id)),
    ...partyInWords(rule.source),
  ];
}

export function toInWords(rule: Conditions): string[] {
  return partyInWords(rule.destination);
}
