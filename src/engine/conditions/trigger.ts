import { triggerLabels, triggers, type Trigger } from '../../contract/routing/call-traits.ts';
import type { ConditionValues } from '../rules/compiled-rule.ts';
import { anyOf, isWithin, type Condition } from './condition.ts';

function triggersOf({ rule }: ConditionValues): Trigger[] {
  return triggers.filter((name) => rule[name]);
}

/** A request that names no trigger is a new call. */
export const trigger: Condition = {
  isSet: ({ rule }) => triggers.some((name) => rule[name]),
  matches: ({ rule }, { call }) =>
    call.triggers.length === 0 ? rule.onInitial : call.triggers.some((name) => rule[name]),
  subsumes: (wide, narrow) => isWithin(triggersOf(narrow), triggersOf(wide)),
  explain: (values) =>
    `It is only for ${anyOf(triggersOf(values).map((name) => triggerLabels[name].replace('A', 'a')))}.`,
  example: (values) => ({ [triggersOf(values)[0] ?? 'onInitial']: true }),
};
