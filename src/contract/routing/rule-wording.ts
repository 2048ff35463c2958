/** The parts of the sentence that a rule reads as. An empty list means that the part takes any call. */
import type { NameOf } from '../kinds.ts';
import { attributeInWords } from './attribute.ts';
import { triggerLabels } from './call-traits.ts';
import { whenPhrases, type Party, type RuleConditions } from './rule-conditions.ts';

function partyInWords(
  { attributes, attributeGroups }: Party,
  userGroupIds: readonly number[],
  nameOf: NameOf,
): string[] {
  return [
    ...userGroupIds.map((id) => nameOf('userGroup', id)),
    ...attributeGroups.map((id) => nameOf('attributeGroup', id)),
    ...attributes.map(attributeInWords),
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
  return Object.values(whenPhrases).flatMap((phrasesOf) => phrasesOf(rule, nameOf));
}

/** Being only for new calls narrows nothing that anyone would notice. */
export function takesEveryCall(rule: RuleConditions): boolean {
  const parts = [fromInWords, toInWords, whenInWords].flatMap((inWords) => inWords(rule, () => ''));
  return parts.every((part) => part === triggerLabels.onInitial);
}
