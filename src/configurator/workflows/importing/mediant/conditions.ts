/** What a row asks of a call, and how the conditions of several rows combine. */
import type { Trigger } from '../../../../contract/routing/call-traits.ts';
import { ANY_NUMBER, numbersCover, numbersInBoth, type NumberSet } from './number-sets.ts';
import { LeftOut } from './report.ts';

export const sides = ['source', 'destination'] as const;
export type Side = (typeof sides)[number];

/** A list that is undefined takes anything. */
export interface Condition extends Readonly<Record<Side, NumberSet>> {
  /** The trunks that the call may come from, by their `rowKey`. */
  readonly origins?: readonly string[] | undefined;
  readonly triggers?: readonly Trigger[] | undefined;
  readonly sourceHosts?: readonly string[] | undefined;
  readonly destinationHosts?: readonly string[] | undefined;
}

export const ANY_CALL: Condition = { source: ANY_NUMBER, destination: ANY_NUMBER };

const lists = ['origins', 'triggers', 'sourceHosts', 'destinationHosts'] as const;

function inBoth<Item>(
  one: readonly Item[] | undefined,
  other: readonly Item[] | undefined,
): readonly Item[] | undefined {
  return one && other ? one.filter((item) => other.includes(item)) : (one ?? other);
}

/** Undefined if plainly no call meets both. */
export function both(one: Condition, other: Condition): Condition | undefined {
  const listed = {
    origins: inBoth(one.origins, other.origins),
    triggers: inBoth(one.triggers, other.triggers),
    sourceHosts: inBoth(one.sourceHosts, other.sourceHosts),
    destinationHosts: inBoth(one.destinationHosts, other.destinationHosts),
  };
  if (lists.some((key) => listed[key]?.length === 0)) return undefined;
  const source = numbersInBoth(one.source, other.source);
  const destination = numbersInBoth(one.destination, other.destination);
  return source.length > 0 && destination.length > 0 ? { ...listed, source, destination } : undefined;
}

/** True only if every call that meets `narrow` meets `wide`. */
export function covers(wide: Condition, narrow: Condition): boolean {
  return (
    lists.every((key) => {
      const allowed: readonly string[] | undefined = wide[key];
      return !allowed || narrow[key]?.every((item) => allowed.includes(item));
    }) && sides.every((side) => numbersCover(wide[side], narrow[side]))
  );
}

/** In a list of cases, the first whose condition a call meets decides. */
export interface Case<Value> {
  readonly condition: Condition;
  readonly value: Value;
}

const MOST_CASES = 200;

/** Divides each case by a further choice, whose last case must take any call. Cases that no call reaches are dropped. */
export function divided<Value, Choice>(
  cases: readonly Case<Value>[],
  choicesFor: (one: Case<Value>) => readonly Case<Choice>[],
  join: (value: Value, choice: Choice) => Value,
): Case<Value>[] {
  const result: Case<Value>[] = [];
  for (const one of cases)
    for (const choice of choicesFor(one)) {
      const condition = both(one.condition, choice.condition);
      if (!condition || result.some((earlier) => covers(earlier.condition, condition))) continue;
      if (result.push({ condition, value: join(one.value, choice.value) }) > MOST_CASES)
        throw new LeftOut(
          `With its alternatives and manipulations, it would take more than ${MOST_CASES} rules.`,
        );
    }
  return result;
}
