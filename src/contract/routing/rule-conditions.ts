/** What a rule can ask of a call: the fields, the kinds of condition that they make, and how each reads in a table. */
import { z } from 'zod';
import { labelOf } from '../enumeration.ts';
import { flag, references } from '../fields.ts';
import type { NameOf } from '../kinds.ts';
import { added, inWords, labelled, noted, wire } from '../wire/notes.ts';
import { attribute, patternInWords } from './attribute.ts';
import {
  headers,
  requestType,
  tagName,
  tags,
  triggerFields,
  triggerLabels,
  triggers,
} from './call-traits.ts';

export const MOST_INLINE_ATTRIBUTES = 1000;

/** What the caller's or the called party's number and host must match. */
export const party = z
  .object({
    attributes: noted(
      z
        .array(inWords(attribute, ({ type, value }) => (type === 'REGEX' ? patternInWords(value) : value)))
        .max(MOST_INLINE_ATTRIBUTES)
        .default([]),
      { label: 'Prefixes and hosts', unordered: true },
    ),
    attributeGroups: labelled(references('attributeGroup'), 'Groups'),
  })
  .prefault({});
export type Party = z.output<typeof party>;

export const isForRegisteredUsers = noted(flag, {
  names: ['isRegisteredUsers'],
  label: 'Only to registered users',
});

export const securityScore = z.int().min(-1_000_000).max(1_000_000);

export const ruleConditions = z.object({
  sourceNodes: references('node'),
  sourcePeerConnections: wire(references('peerConnection'), 'sourcePcons'),
  sourceResourceGroups: wire(references('resourceGroup'), 'sourceTopologyGroups'),
  source: wire(party, 'sourceRRAttr'),
  destination: wire(party, 'destRRAttr'),
  sourceUserGroups: references('userGroup'),
  destinationUserGroups: wire(references('userGroup'), 'dstUserGroups', 'dstUserGroup'),
  isForRegisteredUsers,
  leastScore: wire(securityScore.nullable().default(null), 'minSecureLogix'),
  mostScore: wire(securityScore.nullable().default(null), 'maxSecureLogix'),
  timeConditions: wire(references('timeCondition'), 'tbrConditionsIds'),
  ...triggerFields,
  requestType: requestType.default('CALL'),
  headers: noted(headers, { names: ['sipHeaders'], label: 'SIP headers' }),
  tags,
  /** Seen only by a test that asks for such rules. */
  testMode: added(flag),
});
export type RuleConditions = z.output<typeof ruleConditions>;

export const noConditions = ruleConditions.parse({});

/** The engine has a condition for each, in `engine/conditions/`. */
export const conditionKind = z.enum([
  'testMode',
  'requestType',
  'origin',
  'destinationUser',
  'sourceUser',
  'destinationHost',
  'sourceHost',
  'groupTime',
  'time',
  'trigger',
  'header',
  'tag',
  'registeredUser',
  'score',
]);
export type ConditionKind = z.output<typeof conditionKind>;

/** These are shown elsewhere: as who calls, as who is called, on the group, or as a mark on the rule. */
type ShownElsewhere =
  'origin' | `${'source' | 'destination'}${'User' | 'Host'}` | 'registeredUser' | 'groupTime' | 'testMode';

/** The phrases that say when a rule applies, in the order that they are shown. A condition that is not set has none. */
export const whenPhrases: Record<
  Exclude<ConditionKind, ShownElsewhere>,
  (rule: RuleConditions, nameOf: NameOf) => string[]
> = {
  time: (rule, nameOf) => rule.timeConditions.map((id) => nameOf('timeCondition', id)),
  requestType: (rule) => (rule.requestType === 'REGISTER' ? ['A registration'] : []),
  trigger: (rule) => triggers.filter((trigger) => rule[trigger]).map((trigger) => triggerLabels[trigger]),
  score: (rule) => (rule.leastScore === null ? [] : [`Score ${rule.leastScore} to ${rule.mostScore ?? ''}`]),
  header: (rule) => rule.headers.map(({ name, value }) => `${name}: ${value}`),
  tag: (rule) => rule.tags.map(({ tag, value }) => `${labelOf(tagName, tag)} is ${value}`),
};
