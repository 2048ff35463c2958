import { getOrCreate } from '../../contract/collections.ts';
import type { NameOf } from '../../contract/kinds.ts';
import type { TestCall } from '../../contract/routing/test-route.ts';
import { listed } from '../../contract/wording.ts';
import type { CheckInputs } from '../check/check-inputs.ts';
import type { CallContext } from '../rules/call-context.ts';
import type { ConditionValues } from '../rules/compiled-rule.ts';

/** One kind of condition on a routing rule or a policy. All but `isSet` are asked only of a rule that sets it. */
export interface Condition {
  readonly isSet: (values: ConditionValues) => boolean;
  readonly matches: (values: ConditionValues, context: CallContext) => boolean;
  /**
   * Whether every call that matches `narrow` meets this condition of `wide`. `narrow` need not set it. A wrong no only
   * hides a finding of rule check; a wrong yes reports a working rule as shadowed.
   */
  readonly subsumes: (wide: ConditionValues, narrow: ConditionValues, inputs: CheckInputs) => boolean;
  /** A sentence for the trace, on a call that fails it. */
  readonly explain: (values: ConditionValues, context: CallContext, nameOf: NameOf) => string;
  /** A sentence on why no call can meet it, if that can be shown. */
  readonly whyImpossible?: (values: ConditionValues, inputs: CheckInputs) => string | undefined;
  /** What a test call needs in order to meet it. */
  readonly example?: (values: ConditionValues, inputs: CheckInputs) => Partial<TestCall>;
  readonly index?: ConditionIndex | undefined;
}

export interface ConditionIndex {
  /** What the rule would be indexed under. Of its conditions, the one with the rarest keys is chosen. */
  readonly keysOf: (values: ConditionValues) => readonly (string | number)[];
  /** The lookup may give this rule for a call that does not meet its condition, which must then be tested. */
  readonly isInexact?: (values: ConditionValues) => boolean;
  /** The rules come in order of rank. */
  readonly build: (rules: readonly RankedValues[]) => RankLookup;
}

export interface RankedValues {
  readonly rank: number;
  readonly values: ConditionValues;
}

/** Gives `add` ascending lists of ranks. Together they hold the rules whose condition the call meets. */
export type RankLookup = (context: CallContext, add: (ranks: readonly number[] | undefined) => void) => void;

export function ranksByKey<Key>(
  rules: readonly RankedValues[],
  keysOf: (values: ConditionValues) => readonly Key[],
): Map<Key, number[]> {
  const byKey = new Map<Key, number[]>();
  for (const { rank, values } of rules)
    for (const key of keysOf(values)) getOrCreate(byKey, key, (): number[] => []).push(rank);
  return byKey;
}

/** For a list of alternatives, where an empty one takes any call and so is within no other. */
export function isWithin<Item>(narrow: readonly Item[], wide: readonly Item[]): boolean {
  return narrow.length > 0 && narrow.every((item) => wide.includes(item));
}

export function equalsIgnoringCase(one: string | undefined, other: string): boolean {
  return one?.toLowerCase() === other.toLowerCase();
}

export function anyOf(names: readonly string[]): string {
  return listed(names, 'or', 4);
}
