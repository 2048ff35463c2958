/** Brings a list that was read earlier up to date with one change. The server's network and the console share it. */
import { groupBy, type Identified } from './collections.ts';
import type { RoutingGroup } from './routing/routing-group.ts';
import type { RoutingRule } from './routing/routing-rule.ts';

/** The new state of each changed item by id, or undefined for one that was deleted. */
export type Patch<Item> = ReadonlyMap<number, Item | undefined>;

function undeletedItemsOf<Item>(patch: Patch<Item>): Item[] {
  return [...patch.values()].filter((item) => item !== undefined);
}

export function patched<Item extends Identified>(items: readonly Item[], patch: Patch<Item>): Item[] {
  const kept = items.filter(({ id }) => !patch.has(id));
  return [...kept, ...undeletedItemsOf(patch)].sort((a, b) => a.id - b.id);
}

/**
 * Items that the change did not touch keep their order and stay the same objects. Their `priority` is then out
 * of date: a place is an index in this list.
 */
function placed<Item extends Identified & { readonly priority: number }>(
  items: readonly Item[],
  patch: Patch<unknown>,
  arrivals: readonly Item[],
): Item[] {
  const result = items.filter(({ id }) => !patch.has(id));
  for (const item of arrivals.toSorted((a, b) => a.priority - b.priority))
    result.splice(item.priority - 1, 0, item);
  return result;
}

export function patchedInOrder<Item extends Identified & { readonly priority: number }>(
  items: readonly Item[],
  patch: Patch<Item>,
): Item[] {
  return placed(items, patch, undeletedItemsOf(patch));
}

/** A group's own change says nothing of its rules, which have changes of their own. */
export function patchedGroups(groups: readonly RoutingGroup[], patch: Patch<RoutingGroup>): RoutingGroup[] {
  const withRules = (group: RoutingGroup): RoutingGroup => ({
    ...group,
    rules: groups.find(({ id }) => id === group.id)?.rules ?? [],
  });
  return placed(groups, patch, undeletedItemsOf(patch).map(withRules));
}

export function patchedRules(groups: readonly RoutingGroup[], patch: Patch<RoutingRule>): RoutingGroup[] {
  const arrivals = groupBy(undeletedItemsOf(patch), ({ groupId }) => groupId);
  return groups.map((group) =>
    arrivals.has(group.id) || group.rules.some(({ id }) => patch.has(id))
      ? { ...group, rules: placed(group.rules, patch, arrivals.get(group.id) ?? []) }
      : group,
  );
}
