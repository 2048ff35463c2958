import { getOrCreate } from '../../contract/collections.ts';
import type { ConditionKind } from '../../contract/routing/rule-conditions.ts';
import { conditions } from '../conditions/all-conditions.ts';
import type { Condition } from '../conditions/condition.ts';
import type { CallContext } from './call-context.ts';
import type { ConditionValues } from './compiled-rule.ts';

/** Conditions differ in their optional parts. These all have one shape, which keeps the loop over them monomorphic. */
export interface ConditionTest {
  readonly kind: ConditionKind;
  readonly matches: Condition['matches'];
}

/** Thousands of rules set the same few conditions. Sharing their lists keeps those in the processor's cache. */
const sharedTests = new Map<string, readonly ConditionTest[]>();

export function testsFor(kinds: readonly ConditionKind[]): readonly ConditionTest[] {
  return getOrCreate(sharedTests, kinds.join(), () =>
    kinds.map((kind) => ({ kind, matches: conditions[kind].matches })),
  );
}

const shorterTests = new Map<readonly ConditionTest[], Map<ConditionKind, readonly ConditionTest[]>>();

/** The index asks this of every rule after each edit, so the answers are kept. */
export function testsWithout(
  tests: readonly ConditionTest[],
  omitted: ConditionKind,
): readonly ConditionTest[] {
  const byOmitted = getOrCreate(
    shorterTests,
    tests,
    () => new Map<ConditionKind, readonly ConditionTest[]>(),
  );
  return getOrCreate(byOmitted, omitted, () =>
    testsFor(tests.map(({ kind }) => kind).filter((kind) => kind !== omitted)),
  );
}

/** The first kind of condition that the call fails. */
export function failedCondition(
  values: ConditionValues,
  tests: readonly ConditionTest[],
  context: CallContext,
): ConditionKind | undefined {
  for (const test of tests) if (!test.matches(values, context)) return test.kind;
  return undefined;
}
