/** The routing table as one flat list of rows. */
import { keyOf } from '../../../../contract/kinds.ts';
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
    const rules = group.rules.flatMap((rule, place) =>
      (shows?.(rule, group) ?? true)
        ? {
            key: keyOf({ kind: 'routingRule', id: rule.id }),
            name: rule.name,
            ids: [rule.id],
            group,
            rule,
            position: place + 1,
          }
        : [],
    );
    if (shows && rules.length === 0) continue;
    rows.push({
      key: keyOf({ kind: 'routingGroup', id: group.id }),
      name: group.name,
      ids: rules.map(({ rule }) => rule.id),
      isHeading: true,
      group,
      position: index + 1,
    });
    if (!collapsed.has(group.id)) for (const row of rules) rows.push(row);
  }
  return rows;
}

/** Those of collapsed groups too, in order. */
export function rulesIn(rows: readonly TableRow[]): RoutingRule[] {
  return rows.flatMap(({ isHeading, ids, group }) => {
    if (!isHeading) return [];
    const shown = new Set(ids);
    return group.rules.filter(({ id }) => shown.has(id));
  });
}
