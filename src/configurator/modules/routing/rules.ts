import { isDeepStrictEqual } from 'node:util';
import { pick } from '../../../contract/collections.ts';
import { routingRules, type RoutingRule, type RuleDraft } from '../../../contract/routing/routing-rule.ts';
import {
  noConditions,
  ruleConditions,
  type RuleConditions,
} from '../../../contract/routing/rule-conditions.ts';
import { fieldsOf, type Layout } from '../../../contract/wire/layout.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { OrderedList } from '../../platform/changes/list-orders.ts';
import { readLinks, writeLinks } from '../../platform/database/links.ts';
import { insertRow, rowsById, updateRow, type NewRow } from '../../platform/database/rows.ts';
import { invalid } from '../../platform/refusal.ts';
import { isPlaced, putInPlace, UNPLACED } from '../../platform/resources/ordering.ts';
import type { StoreOf } from '../../platform/resources/store.ts';
import { readActions, writeActions } from './rule-actions.ts';

function hasReferences(layout: Layout): boolean {
  if (layout.type === 'object') return layout.fields.some((field) => hasReferences(field.layout));
  return layout.type === 'list' ? hasReferences(layout.element) : layout.notes.refersTo !== undefined;
}

/** The others are foreign keys, in tables of their own. */
const plainConditions = fieldsOf(ruleConditions)
  .filter(({ layout }) => !hasReferences(layout))
  .map(({ key }) => key as keyof RuleConditions);

export const ruleStore: StoreOf<typeof routingRules> = {
  ...routingRules,

  async read(db, ids) {
    const nodesOf = await readLinks(db, 'ruleSourceNode', ids);
    const peerConnectionsOf = await readLinks(db, 'ruleSourcePeerConnection', ids);
    const resourceGroupsOf = await readLinks(db, 'ruleSourceResourceGroup', ids);
    const sourceGroupsOf = await readLinks(db, 'ruleSourceAttributeGroup', ids);
    const destinationGroupsOf = await readLinks(db, 'ruleDestinationAttributeGroup', ids);
    const timeConditionsOf = await readLinks(db, 'ruleTimeCondition', ids);
    const sourceUserGroupsOf = await readLinks(db, 'ruleSourceUserGroup', ids);
    const destinationUserGroupsOf = await readLinks(db, 'ruleDestinationUserGroup', ids);
    const actionsOf = await readActions(db, ids);
    return (await rowsById(db, 'routingRule', ids)).map(
      ({ sourceAttributes, destinationAttributes, conditions, ...row }) => ({
        ...noConditions,
        ...conditions,
        ...row,
        sourceNodes: nodesOf(row.id),
        sourcePeerConnections: peerConnectionsOf(row.id),
        sourceResourceGroups: resourceGroupsOf(row.id),
        source: { attributes: sourceAttributes, attributeGroups: sourceGroupsOf(row.id) },
        destination: { attributes: destinationAttributes, attributeGroups: destinationGroupsOf(row.id) },
        sourceUserGroups: sourceUserGroupsOf(row.id),
        destinationUserGroups: destinationUserGroupsOf(row.id),
        timeConditions: timeConditionsOf(row.id),
        actions: actionsOf(row.id),
        operState: 'UNDEFINED',
        isFiltered: false,
      }),
    );
  },

  async insert(change, draft) {
    const id = await insertRow(change.db, 'routingRule', {
      ...columnsOf(draft),
      id: draft.id,
      priority: UNPLACED,
    });
    await putInPlace(change, listOf(draft), { ...draft, id });
    await writeLists(change, id, draft);
    return id;
  },

  async save(change, edited, before) {
    const leavesGroup = edited.groupId !== before.groupId;
    if (leavesGroup) await change.orders.remove(listOf(before), edited.id);
    if (leavesGroup || isPlaced(edited)) await putInPlace(change, listOf(edited), edited);
    await updateRow(change.db, 'routingRule', edited.id, columnsOf(edited));
    await writeLists(change, edited.id, edited, before);
  },

  afterDelete: (change, rule) => change.orders.remove(listOf(rule), rule.id),
};

function listOf({ groupId }: { readonly groupId: number }): OrderedList {
  return { kind: 'routingRule', within: { groupId } };
}

function columnsOf(rule: RuleDraft): Omit<NewRow<'routingRule'>, 'priority'> {
  if (rule.actions.length === 0 && !rule.discard) {
    throw invalid(['actions'], 'A rule needs at least one action: a destination, or a discard.');
  }
  const { leastScore, mostScore } = rule;
  if ((leastScore === null) !== (mostScore === null))
    throw invalid(
      [leastScore === null ? 'leastScore' : 'mostScore'],
      'A range of scores needs both its ends.',
    );
  if ((leastScore ?? 0) > (mostScore ?? 0))
    throw invalid(['mostScore'], 'Must not be below the lowest score.');
  return {
    ...pick(rule, [
      'name',
      'groupId',
      'adminState',
      'discard',
      'sipReason',
      'quality',
      'privacy',
      'isEmergency',
      'eventOnMatch',
    ]),
    conditions: pick(rule, plainConditions),
    sourceAttributes: rule.source.attributes,
    destinationAttributes: rule.destination.attributes,
  };
}

async function writeLists(
  { db, isRestoring }: Change,
  id: number,
  rule: RuleDraft,
  before?: RoutingRule,
): Promise<void> {
  await writeLinks(db, 'ruleSourceNode', id, rule.sourceNodes);
  await writeLinks(db, 'ruleSourcePeerConnection', id, rule.sourcePeerConnections);
  await writeLinks(db, 'ruleSourceResourceGroup', id, rule.sourceResourceGroups);
  await writeLinks(db, 'ruleSourceAttributeGroup', id, rule.source.attributeGroups);
  await writeLinks(db, 'ruleDestinationAttributeGroup', id, rule.destination.attributeGroups);
  await writeLinks(db, 'ruleSourceUserGroup', id, rule.sourceUserGroups);
  await writeLinks(db, 'ruleDestinationUserGroup', id, rule.destinationUserGroups);
  await writeLinks(db, 'ruleTimeCondition', id, rule.timeConditions);
  if (!isDeepStrictEqual(rule.actions, before?.actions))
    await writeActions(db, id, rule.actions, isRestoring ? rule.actions : (before?.actions ?? []));
}
