/** The parts of the sentence that a rule reads as. An empty list means that the part takes any call. */
import { labelOf } from '../enumeration.ts';
import type { NameOf } from '../kinds.ts';
import { tagName, triggerLabels, triggers } from './call-traits.ts';
import type { Party, RuleDraft } from './routing-rule.ts';

type Conditions = Omit<RuleDraft, 'actions' | 'name' | 'groupId'>;

function partyInWords({ attributes, attributeGroups }: Party, nameOf: NameOf): string[] {
  return [
    ...attributeGroups.map((id) => nameOf('attributeGroup', id)),
    ...attributes.map(({ type, value }) => (type === 'HOST_NAME' ? `@${value}` : value)),
  ];
}

export function originsInWords(rule: Conditions, nameOf: NameOf): string[] {
  return [
    ...rule.sourceNodes.map((id) => nameOf('node', id)),
    ...rule.sourcePeerConnections.map((id) => nameOf('peerConnection', id)),
    ...rule.sourceResourceGroups.map((id) => nameOf('resourceGroup', id)),
  ];
}

export function fromInWords(rule: Conditions, nameOf: NameOf): string[] {
  return [...originsInWords(rule, nameOf), ...partyInWords(rule.source, nameOf)];
}

export function toInWords(rule: Conditions, nameOf: NameOf): string[] {
  return partyInWords(rule.destination, nameOf);
}

export function whenInWords(rule: Conditions, nameOf: NameOf): string[] {
  return [
    ...rule.timeConditions.map((id) => nameOf('timeCondition', id)),
    ...(rule.requestType === 'REGISTER' ? ['A registration'] : []),
    ...triggers.filter((trigger) => rule[trigger]).map((trigger) => triggerLabels[trigger]),
    ...rule.headers.map(({ name, value }) => `${name}: ${value}`),
    ...rule.tags.map(({ tag, value }) => `${labelOf(tagName, tag)} is ${value}`),
  ];
}

/** Being only for new calls narrows nothing that anyone would notice. */
export function takesEveryCall(rule: Conditions): boolean {
  const parts = [fromInWords, toInWords, whenInWords].flatMap((inWords) => inWords(rule, () => ''));
  return parts.every((part) => part === triggerLabels.onInitial);
}
