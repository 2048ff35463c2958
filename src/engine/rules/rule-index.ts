/**
 * Each rule is filed under one of its conditions: the one that it shares with the fewest other rules. A call
 * looks up its own origin, numbers and hosts, and only the rules found there are compared in full.
 */
import { getOrCreate } from '../../contract/collections.ts';
import type { RoutingGroup } from '../../contract/routing/routing-group.ts';
import type { ConditionKind } from '../../contract/routing/test-route.ts';
import { isEmergencyUrn } from '../emergency-urn.ts';
import type { GroupIndex } from '../prefixes/group-index.ts';
import { indexPrefixes, matchingSets, type PatternSet, type PrefixIndex } from '../prefixes/prefix-index.ts';
import {
  compileRule,
  forEmergencyUrn,
  isHostPart,
  type AddressCondition,
  type AddressPart,
  type CompiledRule,
} from './compiled-rule.ts';
import { failedCondition } from './conditions.ts';
import type { CallContext } from './call-context.ts';

/** A rule's rank is its place among all rules that are in force. The first four lists are by rank. */
export interface RuleIndex {
  readonly rules: readonly CompiledRule[];
  readonly groupTimes: readonly (readonly number[])[];
  readonly filedUnder: readonly (ConditionKind | undefined)[];
  /** 1 for a rule that asks nothing of an ordinary call but what it is filed under: to find it is to match it. */
  readonly isPlain: Uint8Array;
  readonly byOrigin: ReadonlyMap<number, number[]>;
  readonly byAddress: readonly AddressShelf[];
  readonly unconditional: readonly number[];
}

interface AddressShelf {
  readonly part: AddressPart;
  readonly byHost: ReadonlyMap<string, number[]>;
  readonly byPrefix: PrefixIndex;
  readonly byGroup: ReadonlyMap<number, number[]>;
}

type Ranked = AddressCondition & PatternSet;

export function indexRules(table: readonly RoutingGroup[], groups: GroupIndex): RuleIndex {
  const inForce = table
    .filter(({ adminState }) => adminState === 'UNLOCKED')
    .flatMap((group) =>
      group.rules.filter(({ adminState }) => adminState === 'UNLOCKED').map((rule) => ({ group, rule })),
    );
  const rules = inForce.map(({ rule }) => compileRule(rule, groups));
  const filedUnder = rarestConditions(rules);
  const byOrigin = new Map<number, number[]>();
  const byPart = new Map<AddressPart, Ranked[]>();
  const unconditional: number[] = [];
  for (const [rank, { origins, addresses }] of rules.entries()) {
    const address = addresses.find(({ part }) => part === filedUnder[rank]);
    if (address) getOrCreate(byPart, address.part, (): Ranked[] => []).push({ ...address, id: rank });
    else if (origins.length > 0) file(byOrigin, origins, rank);
    else unconditional.push(rank);
  }
  const byAddress = [...byPart].map(([part, conditions]) => shelfOf(part, conditions));
  const groupTimes = inForce.map(({ group }) => group.timeConditions);
  const isPlain = Uint8Array.from(rules, (rule, rank) =>
    Number(hasOneCondition(rule) && groupTimes[rank]?.length === 0),
  );
  return { rules, groupTimes, isPlain, filedUnder, byOrigin, byAddress, unconditional };
}

function hasOneCondition({ rule, origins, addresses, asksMore }: CompiledRule): boolean {
  return (
    !asksMore &&
    !rule.testMode &&
    rule.requestType === 'CALL' &&
    addresses.length + Math.sign(origins.length) <= 1
  );
}

function shelfOf(part: AddressPart, conditions: readonly Ranked[]): AddressShelf {
  const byHost = new Map<string, number[]>();
  const byGroup = new Map<number, number[]>();
  for (const { id: rank, values, groupIds } of conditions) {
    file(byGroup, groupIds, rank);
    if (isHostPart(part)) file(byHost, values, rank);
  }
  return { part, byHost, byGroup, byPrefix: indexPrefixes(isHostPart(part) ? [] : conditions) };
}

function file<Key>(shelf: Map<Key, number[]>, keys: readonly Key[], rank: number): void {
  for (const key of keys) getOrCreate(shelf, key, (): number[] => []).push(rank);
}

function rarestConditions(rules: readonly CompiledRule[]): (ConditionKind | undefined)[] {
  const choices = rules.map(({ origins, addresses }) => [
    ...addresses.map(({ part, values, groupIds }) => ({ kind: part, keys: [...values, ...groupIds] })),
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
export function matchingRules(index: RuleIndex, context: CallContext): Iterable<CompiledRule> {
  return isEmergencyUrn(context.call.destinationUser)
    ? emergencyRules(index, context)
    : indexedRules(index, context);
}

/** Such calls are too rare to need an index. */
function emergencyRules({ rules, groupTimes }: RuleIndex, context: CallContext): CompiledRule[] {
  return rules.filter((rule, rank) => {
    const conditions = forEmergencyUrn(rule);
    return conditions !== undefined && !failedCondition(conditions, groupTimes[rank] ?? [], context);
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
    const isMatch = index.isPlain[rank]
      ? context.call.requestType === 'CALL'
      : rule && !failedCondition(rule, index.groupTimes[rank] ?? [], context, index.filedUnder[rank]);
    if (rule && isMatch) yield rule;
  }
}

/** Ranks, each list ascending. */
function candidateLists(
  { byOrigin, byAddress, unconditional }: RuleIndex,
  context: CallContext,
): (readonly number[])[] {
  const lists = [unconditional];
  const add = (ranks: readonly number[] | undefined): void => {
    if (ranks?.length) lists.push(ranks);
  };
  for (const key of context.origins) add(byOrigin.get(key));
  for (const { part, byHost, byPrefix, byGroup } of byAddress) {
    add(
      isHostPart(part)
        ? byHost.get(context.address(part))
        : matchingSets(byPrefix, context.address(part)).sort((a, b) => a - b),
    );
    if (byGroup.size > 0) for (const id of context.groupsHolding(part)) add(byGroup.get(id));
  }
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
