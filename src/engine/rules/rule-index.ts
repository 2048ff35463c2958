/**
 * Each rule is filed under one of its conditions: the one that it shares with the fewest other rules. A call
 * looks up its own origin, numbers and hosts, and only the rules found there are compared in full.
 */
import { getOrCreate } from '../../contract/collections.ts';
import type { RoutingGroup } from '../../contract/routing/routing-group.ts';
import { indexPrefixes, matchingSets, type PatternSet, type PrefixIndex } from '../prefixes/prefix-index.ts';
import { compileRule, isHostPart, type AddressPart, type CompiledRule } from './compiled-rule.ts';
import { failedCondition, type ConditionKind, type Facts } from './conditions.ts';

/** A rule's rank is its place among all rules that are in force. */
export interface RuleIndex {
  readonly rules: readonly CompiledRule[];
  readonly filedUnder: readonly (ConditionKind | undefined)[];
  readonly byOrigin: ReadonlyMap<number, number[]>;
  readonly byAddress: readonly AddressShelf[];
  readonly unconditional: readonly number[];
}

interface AddressShelf {
  readonly part: AddressPart;
  readonly byHost: ReadonlyMap<string, number[]>;
  readonly byPrefix: PrefixIndex;
}

export function indexRules(groups: readonly RoutingGroup[]): RuleIndex {
  const rules = groups
    .filter(({ adminState }) => adminState === 'UNLOCKED')
    .flatMap((group) => group.rules.filter(({ adminState }) => adminState === 'UNLOCKED').map(compileRule));
  const filedUnder = rarestConditions(rules);
  const byOrigin = new Map<number, number[]>();
  const sets = new Map<AddressPart, PatternSet[]>();
  const unconditional: number[] = [];
  rules.forEach(({ origins, addresses }, rank) => {
    const address = addresses.find(({ part }) => part === filedUnder[rank]);
    if (address)
      getOrCreate(sets, address.part, (): PatternSet[] => []).push({ id: rank, values: address.values });
    else if (origins.length > 0) file(byOrigin, origins, rank);
    else unconditional.push(rank);
  });
  return {
    rules,
    filedUnder,
    byOrigin,
    unconditional,
    byAddress: [...sets].map(([part, own]) => shelfOf(part, own)),
  };
}

function shelfOf(part: AddressPart, sets: readonly PatternSet[]): AddressShelf {
  const byHost = new Map<string, number[]>();
  if (isHostPart(part)) for (const { id, values } of sets) file(byHost, values, id);
  return { part, byHost, byPrefix: indexPrefixes(isHostPart(part) ? [] : sets) };
}

function file<Key>(shelf: Map<Key, number[]>, keys: readonly Key[], rank: number): void {
  for (const key of keys) getOrCreate(shelf, key, (): number[] => []).push(rank);
}

function rarestConditions(rules: readonly CompiledRule[]): (ConditionKind | undefined)[] {
  const choices = rules.map(({ origins, addresses }) => [
    ...addresses.map(({ part, values }) => ({ kind: part, keys: values })),
    ...(origins.length > 0 ? [{ kind: 'origin' as const, keys: origins }] : []),
  ]);
  const uses = new Map<ConditionKind, Map<unknown, number>>();
  for (const { kind, keys } of choices.filter((own) => own.length > 1).flat()) {
    const counts = getOrCreate(uses, kind, () => new Map<unknown, number>());
    for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const crowding = ({ kind, keys }: { kind: ConditionKind; keys: readonly unknown[] }): number =>
    keys.reduce<number>((most, key) => Math.max(most, uses.get(kind)?.get(key) ?? 0), 0);
  return choices.map((own) => own.toSorted((a, b) => crowding(a) - crowding(b))[0]?.kind);
}

/** The rules that match, in order. Each is compared only when it is asked for. */
export function* matchingRules(index: RuleIndex, facts: Facts): Generator<CompiledRule> {
  const lists = candidateLists(index, facts);
  const cursors = lists.map(() => 0);
  for (
    let rank = nextRank(lists, cursors, -1);
    rank < index.rules.length;
    rank = nextRank(lists, cursors, rank)
  ) {
    const rule = index.rules[rank];
    if (rule && !failedCondition(rule, facts, index.filedUnder[rank])) yield rule;
  }
}

/** Ranks, each list ascending. */
function candidateLists(
  { byOrigin, byAddress, unconditional }: RuleIndex,
  facts: Facts,
): (readonly number[])[] {
  const lists = [unconditional];
  const add = (ranks: readonly number[] | undefined): void => {
    if (ranks?.length) lists.push(ranks);
  };
  for (const key of facts.origins) add(byOrigin.get(key));
  for (const { part, byHost, byPrefix } of byAddress) {
    add(
      isHostPart(part) ? byHost.get(facts[part]) : matchingSets(byPrefix, facts[part]).sort((a, b) => a - b),
    );
  }
  return lists;
}

function nextRank(lists: readonly (readonly number[])[], cursors: number[], after: number): number {
  let lowest = Infinity;
  lists.forEach((ranks, list) => {
    let cursor = cursors[list] ?? 0;
    while (cursor < ranks.length && (ranks[cursor] ?? 0) <= after) cursor++;
    cursors[list] = cursor;
    if (cursor < ranks.length) lowest = Math.min(lowest, ranks[cursor] ?? 0);
  });
  return lowest;
}
