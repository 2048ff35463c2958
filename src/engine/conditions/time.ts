/** A rule's own time conditions, and its group's. One of each list must be in force. */
import type { NameOf } from '../../contract/kinds.ts';
import type { TimeCondition } from '../../contract/routing/time-condition.ts';
import { yearlyRangeInWords } from '../../contract/routing/yearly-dates.ts';
import { listed, quoted } from '../../contract/wording.ts';
import type { CheckInputs } from '../check/check-inputs.ts';
import type { CallContext } from '../rules/call-context.ts';
import type { ConditionValues } from '../rules/compiled-rule.ts';
import { weekOf, type Interval } from '../time/week.ts';
import { yearOf } from '../time/year.ts';
import { anyOf, isWithin, type Condition } from './condition.ts';

export const time: Condition = {
  isSet: ({ rule }) => rule.timeConditions.length > 0,
  matches: ({ rule }, context) => context.isWithinAny(rule.timeConditions),
  subsumes: (wide, narrow) => appliesOnlyDuring(narrow, wide.rule.timeConditions),
  explain: ({ rule }, context, nameOf) =>
    `It applies only during ${timesInWords(rule.timeConditions, context, nameOf)}.`,
  whyImpossible: (values, inputs) =>
    whyEnded(values.rule.timeConditions, inputs) ?? whyDisjoint(values, inputs),
};

export const groupTime: Condition = {
  isSet: ({ groupTimes }) => groupTimes.length > 0,
  matches: ({ groupTimes }, context) => context.isWithinAny(groupTimes),
  subsumes: (wide, narrow) => appliesOnlyDuring(narrow, wide.groupTimes),
  explain: ({ groupTimes }, context, nameOf) =>
    `Its group applies only during ${timesInWords(groupTimes, context, nameOf)}.`,
  whyImpossible: ({ groupTimes }, inputs) => whyEnded(groupTimes, inputs),
};

function appliesOnlyDuring({ rule, groupTimes }: ConditionValues, ids: readonly number[]): boolean {
  return isWithin(rule.timeConditions, ids) || isWithin(groupTimes, ids);
}

function timesInWords(ids: readonly number[], context: CallContext, nameOf: NameOf): string {
  return anyOf(
    ids.map((id) => {
      const name = quoted(nameOf('timeCondition', id));
      const dates = context.timeCondition(id)?.yearlyDates.map(yearlyRangeInWords) ?? [];
      return dates.length === 0 ? name : `${name} (every year: ${listed(dates, 'and', 4)})`;
    }),
  );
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
    (areApart(weekOf(one), weekOf(other)) || areApart(yearOf(one), yearOf(other)))
  );
}

function areApart(some: readonly Interval[], others: readonly Interval[]): boolean {
  return some.every((a) => others.every((b) => a.end <= b.start || b.end <= a.start));
}
