/** The parts of the sentence that a rule reads as. An empty list means that the part takes any call. */
import { labelOf } from '../enumeration.ts';
import type { NameOf } from '../kinds.ts';
import { tagName, triggerLabels, triggers } from './call-traits.ts';
import type { Party, RuleConditions } from './routing-rule.ts';

function partyInWords(
  { attributes, attributeGroups }: Party,
  userGroupIds: readonly number[],
  nameOf: NameOf,
): string[] {
  return [
    ...userGroupIds.map((id) => nameOf('userGroup', id)),
    ...attributeGroups.map((id) => nameOf('attributeGroup', id)),
    ...attributes.map(({ type, value }) => (type === 'HOST_NAME' ? `@${value}` : value)),
  ];
}

export function originsInWords(rule: RuleConditions, nameOf: NameOf): string[] {
  return [
    ...rule.sourceNodes.map((id) => nameOf('node', id)),
    ...rule.sourcePeerConnections.map((id) => nameOf('peerConnection', id)),
    ...rule.sourceResourceGroups.map((id) => nameOf('resourceGroup', id)),
  ];
}

export function fromInWords(rule: RuleConditions, nameOf: NameOf): string[] {
  return [...originsInWords(rule, nameOf), ...partyInWords(rule.source, rule.sourceUserGroups, nameOf)];
}

export function toInWords(rule: RuleConditions, nameOf: NameOf): string[] {
  return [
    ...partyInWords(rule.destination, rule.destinationUserGroups, nameOf),
    ...(rule.isForRegisteredUsers ? ['A registered user'] : []),
  ];
}

export function whenInWords(rule: RuleConditions, nameOf: NameOf): string[] {
  return [
    ...rule.timeConditions.map((id) => nameOf('timeCondition', id)),
    ...(rule.requestType === 'REGISTER' ? ['A registration'] : []),
    ...triggers.filter((trigger) => rule[trigger]).map((trigger) => triggerLabels[trigger]),
    ...(rule.leastScore === null ? [] : [`Score ${rule.leastScore} to ${rule.mostScore ?? ''}`]),
    ...rule.headers.map(({ name, value }) => `${name}: ${value}`),
    ...rule.tags.map(({ tag, value }) => `${labelOf(tagName, tag)} is ${value}`),
  ];
}

/** Being only for new calls narrows nothing that anyone would notice. */
export function takesEveryCall(rule: RuleConditions): boolean {
  const parts = [fromInWords, toInWords, whenInWords].flatMap((inWords) => inWords(rule, () => ''));
  return parts.every((part) => part === triggerLabels.onInitial);
}
