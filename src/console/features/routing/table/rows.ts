/** The routing table as one flat list of rows, and what a move within that list means. */
import type { Identified } from '../../../../contract/collections.ts';
import { keyOf } from '../../../../contract/kinds.ts';
import { patchedGroups, patchedRules } from '../../../../contract/patch.ts';
import type { RoutingGroup } from '../../../../contract/routing/routing-group.ts';
import type { RoutingRule } from '../../../../contract/routing/routing-rule.ts';
import type { OrderedRow } from '../../../ui/ordered-table/ordered-table.tsx';

export interface TableRow extends OrderedRow {
  readonly group: RoutingGroup;
  /** Undefined in a group's heading. */
  readonly rule?: RoutingRule;
  /** Among the groups, or among the group's rules, from 1. */
  readonly position: number;
}

/** With `shows`, only the rules that pass it, and the groups that hold any. */
export function rowsOf(
  groups: readonly RoutingGroup[],
  collapsed: ReadonlySet<number>,
  shows?: (rule: RoutingRule, group: RoutingGroup) => boolean,
): TableRow[] {
  const rows: TableRow[] = [];
  for (const [index, group] of groups.entries()) {
    if (shows && !group.rules.some((rule) => shows(rule, group))) continue;
    rows.push({
      key: keyOf({ kind: 'routingGroup', id: group.id }),
      name: group.name,
      isHeading: true,
      group,
      position: index + 1,
    });
    if (collapsed.has(group.id)) continue;
    for (const [place, rule] of group.rules.entries()) {
      if (shows?.(rule, group) ?? true)
        rows.push({
          key: keyOf({ kind: 'routingRule', id: rule.id }),
          name: rule.name,
          group,
          rule,
          position: place + 1,
        });
    }
  }
  return rows;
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

/** An item's new place, with the neighbours that it was seen to have there: if they have moved, the server refuses. */
export interface Move {
  readonly kind: 'routingRule' | 'routingGroup';
  readonly id: number;
  /** For a rule, the group it goes to. */
  readonly groupId: number;
  readonly position: number;
  readonly previousId: number;
  readonly nextId: number;
}

type Moved = Pick<Move, 'kind' | 'id' | 'groupId'>;

/** An item's place in a list once it is as near that position as it can be, and its neighbours there. */
export function placeIn(
  list: readonly Identified[],
  movedId: number,
  position: number,
): Pick<Move, 'position' | 'previousId' | 'nextId'> {
  const others = list.filter(({ id }) => id !== movedId);
  const index = Math.max(0, Math.min(others.length, position - 1));
  return { position: index + 1, previousId: others[index - 1]?.id ?? -1, nextId: others[index]?.id ?? -1 };
}

export function moveTo(moved: Moved, list: readonly Identified[], position: number): Move {
  return { ...moved, ...placeIn(list, moved.id, position) };
}

export function moveInto(
  rows: readonly TableRow[],
  groups: readonly RoutingGroup[],
  from: number,
  gap: number,
): Move | undefined {
  const held = rows[from];
  const above = rows[gap - 1];
  if (!held) return undefined;
  const after = (
    moved: Moved,
    list: readonly { readonly id: number }[],
    previousId: number | undefined,
  ): Move =>
    moveTo(
      moved,
      list,
      list.filter(({ id }) => id !== moved.id).findIndex(({ id }) => id === previousId) + 2,
    );
  if (!held.rule)
    return after(
      { kind: 'routingGroup', id: held.group.id, groupId: held.group.id },
      groups,
      above?.group.id,
    );
  return (
    above &&
    after(
      { kind: 'routingRule', id: held.rule.id, groupId: above.group.id },
      above.group.rules,
      above.rule?.id,
    )
  );
}

export function withMove(
  groups: readonly RoutingGroup[],
  { kind, id, groupId, position: priority }: Move,
): readonly RoutingGroup[] {
  if (kind === 'routingGroup') {
    const group = groups.find((candidate) => candidate.id === id);
    return group ? patchedGroups(groups, new Map([[id, { ...group, priority }]])) : groups;
  }
  for (const { rules } of groups) {
    const rule = rules.find((candidate) => candidate.id === id);
    if (rule) return patchedRules(groups, new Map([[id, { ...rule, groupId, priority }]]));
  }
  return groups;
}
