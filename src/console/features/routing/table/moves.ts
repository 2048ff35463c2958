/** What a drag or a "Move to" means, for one item or several, and the requests that make it. */
import { idsOf, type Identified, type Named } from '../../../../contract/collections.ts';
import { patchedGroups, patchedRules } from '../../../../contract/patch.ts';
import { policyRules } from '../../../../contract/policies/policy-rule.ts';
import { routingGroups, type RoutingGroup } from '../../../../contract/routing/routing-group.ts';
import { routingRules, type RoutingRule } from '../../../../contract/routing/routing-rule.ts';
import type { BulkStep } from '../../../api/bulk.ts';
import type { TableRow } from './rows.ts';

const updates = {
  routingRule: routingRules.update,
  routingGroup: routingGroups.update,
  policyRule: policyRules.update,
};

/** The items end up one after the other, from `position` on. */
export interface Move<Item extends Named = Named> {
  readonly kind: keyof typeof updates;
  readonly items: readonly Item[];
  /** For routing rules, the group that they go to. */
  readonly groupId?: number;
  /** The list that they go to, as it was seen. */
  readonly list: readonly Identified[];
  /** From 1. A number past the end is the bottom. */
  readonly position: number;
}

export type TableMove =
  | (Move<RoutingRule> & { readonly kind: 'routingRule'; readonly groupId: number })
  | (Move<RoutingGroup> & { readonly kind: 'routingGroup' });

function stayingIn(list: readonly Identified[], moved: readonly Identified[]): number[] {
  const movedIds = new Set(idsOf(moved));
  return idsOf(list).filter((id) => !movedIds.has(id));
}

/** The position for items that are dropped below the first `count` of a list, where some of those may be among them. */
export function positionBelow(
  list: readonly Identified[],
  count: number,
  moved: readonly Identified[],
): number {
  return stayingIn(list.slice(0, count), moved).length + 1;
}

/** Each names the neighbours that it will have at its turn. If someone else has moved those, the server refuses. */
export function stepsOf({ kind, items, groupId, list, position }: Move): BulkStep[] {
  let previousId =
    stayingIn(list, items)
      .slice(0, position - 1)
      .at(-1) ?? -1;
  let next = list.findIndex(({ id }) => id === previousId) + 1;
  const placed = new Set<number | undefined>();
  return items.map(({ id, name }) => {
    placed.add(id);
    while (placed.has(list[next]?.id)) next++;
    const body = { groupId, previousId, nextId: list[next]?.id ?? -1 };
    previousId = id;
    return { items: [{ kind, id, name }], one: updates[kind], body };
  });
}

/** The moved items as they will be, by id. */
export function movedItems<Item extends Named>({
  items,
  groupId,
  position,
}: Move<Item>): Map<number, Item & { priority: number }> {
  return new Map(
    items.map((item, index) => [
      item.id,
      { ...item, ...(groupId !== undefined && { groupId }), priority: position + index },
    ]),
  );
}

export function withMove(groups: readonly RoutingGroup[], move: TableMove): readonly RoutingGroup[] {
  return move.kind === 'routingGroup'
    ? patchedGroups(groups, movedItems(move))
    : patchedRules(groups, movedItems(move));
}

export function rulesTo(rules: readonly RoutingRule[], group: RoutingGroup, position: number): TableMove {
  return { kind: 'routingRule', items: rules, groupId: group.id, list: group.rules, position };
}

export function groupTo(group: RoutingGroup, groups: readonly RoutingGroup[], position: number): TableMove {
  return { kind: 'routingGroup', items: [group], list: groups, position };
}

/** A rule lands beside the row it is held over, and a group beside that row's whole group. */
export function gapFor(rows: readonly TableRow[], from: number, over: number): number | undefined {
  const held = rows[from];
  const under = rows[over];
  if (!held || !under || from === over) return undefined;
  if (held.rule) {
    // Held over the heading of another group, from above or from below, it goes into that group.
    const gap =
      over > from || (under.isHeading && (under.group !== held.group || over === 0)) ? over + 1 : over;
    return gap === from ? undefined : gap;
  }
  if (under.group === held.group) return undefined;
  let gap = over;
  while (rows[over < from ? gap - 1 : gap]?.group === under.group) gap += over < from ? -1 : 1;
  return gap;
}

/** A checked rule takes the other checked ones with it. */
export function moveInto(
  rows: readonly TableRow[],
  groups: readonly RoutingGroup[],
  from: number,
  gap: number,
  checked: readonly RoutingRule[] = [],
): TableMove | undefined {
  const { rule, group } = rows[from] ?? {};
  const above = rows[gap - 1];
  if (!group) return undefined;
  if (!rule) {
    const count = groups.findIndex(({ id }) => id === above?.group.id) + 1;
    return groupTo(group, groups, positionBelow(groups, count, [group]));
  }
  const rules = checked.some(({ id }) => id === rule.id) ? checked : [rule];
  return (
    above &&
    rulesTo(rules, above.group, positionBelow(above.group.rules, above.rule ? above.position : 0, rules))
  );
}
