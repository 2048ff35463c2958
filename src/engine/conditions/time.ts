/** A rule's own time conditions, and its group's. One of each list must be in force. */
import type { NameOf } from '../../contract/kinds.ts';
import type { TimeCondition } from '../../contract/routing/time-condition.ts';
import { quoted } from '../../contract/wording.ts';
import type { CheckInputs } from '../check/check-inputs.ts';
import type { ConditionValues } from '../rules/compiled-rule.ts';
import { weekOf } from '../time/week.ts';
import { anyOf, isWithin, type Condition } from './condition.ts';

export const time: Condition = {
  isSet: ({ rule }) => rule.timeConditions.length > 0,
  matches: ({ rule }, context) => context.isWithinAny(rule.timeConditions),
  subsumes: (wide, narrow) => appliesOnlyDuring(narrow, wide.rule.timeConditions),
  explain: ({ rule }, _, nameOf) => `It applies only during ${timesInWords(rule.timeConditions, nameOf)}.`,
  whyImpossible: (values, inputs) =>
    whyEnded(values.rule.timeConditions, inputs) ?? whyDisjoint(values, inputs),
};

export const groupTime: Condition = {
  isSet: ({ groupTimes }) => groupTimes.length > 0,
  matches: ({ groupTimes }, context) => context.isWithinAny(groupTimes),
  subsumes: (wide, narrow) => appliesOnlyDuring(narrow, wide.groupTimes),
  explain: ({ groupTimes }, _, nameOf) =>
    `Its group applies only during ${timesInWords(groupTimes, nameOf)}.`,
  whyImpossible: ({ groupTimes }, inputs) => whyEnded(groupTimes, inputs),
};

function appliesOnlyDuring({ rule, groupTimes }: ConditionValues, ids: readonly number[]): boolean {
  return isWithin(rule.timeConditions, ids) || isWithin(groupTimes, ids);
}

function timesInWords(ids: readonly number[], nameOf: NameOf): string {
  return anyOf(ids.map((id) => quoted(nameOf('timeCondition', id))));
}

function timesOf(ids: readonly number[], { network }: CheckInputs): TimeCondition[] {
  return ids.flatMap((id) => network.timeConditions.get(id) ?? []);
}

function whyEnded(ids: readonly number[], inputs: CheckInputs): string | undefined {
  const hasEnded = ({ type, endDateTime }: TimeCondition): boolean =>
    type === 'PERIOD' && Date.parse(endDateTime ?? '') <= inputs.now.getTime();
  return timesOf(ids, inputs).every(hasEnded) ? 'Its period has ended.' : undefined;
}

function whyDisjoint({ rule, groupTimes }: ConditionValues, inputs: CheckInputs): string | undefined {
  const ofGroup = timesOf(groupTimes, inputs);
  return ofGroup.length > 0 &&
    timesOf(rule.timeConditions, inputs).every((one) => ofGroup.every((other) => neverOverlap(one, other)))
    ? 'Its times and its group’s never overlap.'
    : undefined;
}

function neverOverlap(one: TimeCondition, other: TimeCondition): boolean {
  return (
    one.timeZone === other.timeZone &&
    weekOf(one).every((a) => weekOf(other).every((b) => a.end <= b.start || b.end <= a.start))
  );
}
