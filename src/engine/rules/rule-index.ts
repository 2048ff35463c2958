/**
 * Each rule is indexed by one of its conditions: the one that it shares with the fewest other rules. A call
 * looks up its own origin, numbers and hosts, and only the rules found there are compared in full.
 */
import { getOrCreate } from '../../contract/collections.ts';
import type { RoutingGroup } from '../../contract/routing/routing-group.ts';
import type { ConditionKind } from '../../contract/routing/rule-conditions.ts';
import { conditions } from '../conditions/all-conditions.ts';
import type { RankedValues, RankLookup } from '../conditions/condition.ts';
import { isEmergencyUrn } from '../emergency-urn.ts';
import type { GroupIndex } from '../prefixes/group-index.ts';
import type { CallContext } from './call-context.ts';
import { compileRule, testsForEmergencyUrn, type CompiledRule } from './compiled-rule.ts';
import { failedCondition, testsWithout, type ConditionTest } from './matching.ts';

/** A rule's rank is its place among all rules of the index. The first two lists are by rank. */
export interface RuleIndex {
  readonly rules: readonly CompiledRule[];
  /** What is left to test of a rule that a lookup has found. */
  readonly remainingTests: readonly (readonly ConditionTest[])[];
  readonly lookups: readonly RankLookup[];
  /** The ranks of the rules that set no condition with an index. */
  readonly unindexed: readonly number[];
}

export function indexRules(
  table: readonly RoutingGroup[],
  groups: GroupIndex,
  state: RoutingGroup['adminState'] = 'UNLOCKED',
): RuleIndex {
  const rules = table.flatMap((group) =>
    group.rules
      .filter(({ adminState }) => (group.adminState === 'LOCKED' ? 'LOCKED' : adminState) === state)
      .map((rule) => compileRule(rule, group.timeConditions, groups)),
  );
  const indexedBy = rarestConditions(rules);
  const byKind = new Map<ConditionKind, RankedValues[]>();
  const unindexed: number[] = [];
  const remainingTests: (readonly ConditionTest[])[] = [];
  for (const [rank, rule] of rules.entries()) {
    const kind = indexedBy[rank];
    if (kind) getOrCreate(byKind, kind, (): RankedValues[] => []).push({ rank, values: rule });
    else unindexed.push(rank);
    const isSettled = kind && !conditions[kind].index?.isInexact?.(rule);
    remainingTests.push(isSettled ? testsWithout(rule.tests, kind) : rule.tests);
  }
  const lookups = [...byKind].flatMap(([kind, ranked]) => conditions[kind].index?.build(ranked) ?? []);
  return { rules, remainingTests, lookups, unindexed };
}

function rarestConditions(rules: readonly CompiledRule[]): (ConditionKind | undefined)[] {
  const choices = rules.map((rule) => {
    const indexed = rule.tests.filter(({ kind }) => conditions[kind].index);
    // A rule with one choice needs no count of its keys, which may be a thousand prefixes.
    return indexed.map(({ kind }) => ({
      kind,
      keys: indexed.length > 1 ? (conditions[kind].index?.keysOf(rule) ?? []) : [],
    }));
  });
  const uses = new Map<ConditionKind, Map<unknown, number>>();
  for (const { kind, keys } of choices.flat()) {
    const counts = getOrCreate(uses, kind, () => new Map<unknown, number>());
    for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const mostUses = ({ kind, keys }: { kind: ConditionKind; keys: readonly unknown[] }): number =>
    keys.reduce<number>((most, key) => Math.max(most, uses.get(kind)?.get(key) ?? 0), 0);
  return choices.map((own) => own.toSorted((a, b) => mostUses(a) - mostUses(b))[0]?.kind);
}

/** The rules that match, in order. Each is compared only when it is asked for. */
export function matchingRules(index: RuleIndex, context: CallContext): Iterable<CompiledRule> {
  return isEmergencyUrn(context.call.destinationUser)
    ? emergencyRules(index, context)
    : indexedRules(index, context);
}

/** Such calls are too rare to need an index. */
function emergencyRules({ rules }: RuleIndex, context: CallContext): CompiledRule[] {
  return rules.filter((rule) => {
    const tests = testsForEmergencyUrn(rule);
    return tests !== undefined && !failedCondition(rule, tests, context);
  });
}

function* indexedRules(index: RuleIndex, context: CallContext): Generator<CompiledRule> {
  const lists = candidateLists(index, context);
  const cursors = lists.map(() => 0);
  for (
    let rank = nextRank(lists, cursors, -1);
    rank < index.rules.length;
    rank = nextRank(lists, cursors, rank)
  ) {
    const rule = index.rules[rank];
    if (rule && !failedCondition(rule, index.remainingTests[rank] ?? rule.tests, context)) yield rule;
  }
}

/** Ranks, each list ascending. */
function candidateLists({ lookups, unindexed }: RuleIndex, context: CallContext): (readonly number[])[] {
  const lists = [unindexed];
  const add = (ranks: readonly number[] | undefined): void => {
    if (ranks?.length) lists.push(ranks);
  };
  for (const lookup of lookups) lookup(context, add);
  return lists;
}

/** Past every rank. A whole number, unlike Infinity, which would slow the comparisons. */
const NO_RANK = 2 ** 30 - 1;

function nextRank(lists: readonly (readonly number[])[], cursors: number[], after: number): number {
  let lowest = NO_RANK;
  lists.forEach((ranks, list) => {
    let cursor = cursors[list] ?? 0;
    while (cursor < ranks.length && (ranks[cursor] ?? 0) <= after) cursor++;
    cursors[list] = cursor;
    if (cursor < ranks.length) lowest = Math.min(lowest, ranks[cursor] ?? 0);
  });
  return lowest;
}
