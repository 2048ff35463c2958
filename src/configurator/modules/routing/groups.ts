import { groupBy, idsOf } from '../../../contract/collections.ts';
import { routingGroups, type RoutingGroup } from '../../../contract/routing/routing-group.ts';
import type { Database } from '../../platform/database/database.ts';
import { readLinks, writeLinks } from '../../platform/database/links.ts';
import { insertRow, rowsById, rowsWhere, updateRow } from '../../platform/database/rows.ts';
import { isPlaced, putInPlace, UNPLACED } from '../../platform/resources/ordering.ts';
import { deleteOwned, type StoreOf } from '../../platform/resources/store.ts';
import { ruleStore } from './rules.ts';

const list = { kind: 'routingGroup' } as const;

function byPriority(a: { readonly priority: number }, b: { readonly priority: number }): number {
  return a.priority - b.priority;
}

/** It reads a group without its rules, which are journalled and announced as items of their own. */
export const groupStore: StoreOf<typeof routingGroups> = {
  ...routingGroups,

  async read(db, ids) {
    const timeConditionsOf = await readLinks(db, 'groupTimeCondition', ids);
    const rows = await rowsById(db, 'routingGroup', ids);
    return rows
      .map((row) => ({ ...row, timeConditions: timeConditionsOf(row.id), isFiltered: false, rules: [] }))
      .sort(byPriority);
  },

  async insert(change, { id: formerId, name, adminState, timeConditions, ...placement }) {
    const { db } = change;
    const id = await insertRow(db, 'routingGroup', {
      id: formerId,
      name,
      adminState,
      priority: UNPLACED,
    });
    await putInPlace(change, list, { ...placement, id });
    await writeLinks(db, 'groupTimeCondition', id, timeConditions);
    return id;
  },

  async save(change, edited) {
    const { db } = change;
    const { id, name, adminState } = edited;
    if (isPlaced(edited)) await putInPlace(change, list, edited);
    await updateRow(db, 'routingGroup', id, { name, adminState });
    await writeLinks(db, 'groupTimeCondition', id, edited.timeConditions);
  },

  async beforeDelete(change, group) {
    const [{ rules } = group] = await withRules(change.db, [group]);
    // From the last, so that no gap has rows after it to close up.
    for (const rule of rules.toReversed()) await deleteOwned(change, ruleStore, rule);
  },

  afterDelete: (change, { id }) => change.orders.remove(list, id),
};

export async function withRules(db: Database, groups: readonly RoutingGroup[]): Promise<RoutingGroup[]> {
  const ids =
    groups.length === 1 ? idsOf(await rowsWhere(db, 'routingRule', 'groupId', idsOf(groups))) : undefined;
  const rules = groupBy(await ruleStore.read(db, ids), ({ groupId }) => groupId);
  return groups.map((group) => ({ ...group, rules: rules.get(group.id)?.sort(byPriority) ?? [] }));
}

/** All groups in order, each with its rules in order. */
export async function readRoutingTable(db: Database): Promise<RoutingGroup[]> {
  return withRules(db, await groupStore.read(db));
}
