import { policyRules, type PolicyRule } from '../../../contract/policies/policy-rule.ts';
import { quoted } from '../../../contract/wording.ts';
import type { Change } from '../../platform/changes/change.ts';
import { readLinks, writeLinks } from '../../platform/database/links.ts';
import { insertRow, rowsById, updateRow, type NewRow, type Row } from '../../platform/database/rows.ts';
import { invalid } from '../../platform/refusal.ts';
import { isPlaced, putInPlace, UNPLACED } from '../../platform/resources/ordering.ts';
import type { StoreOf } from '../../platform/resources/store.ts';
import {
  columnValues,
  readItems,
  writeLists,
  type TableMapping,
} from '../../platform/resources/table-mapping.ts';

const list = { kind: 'policyRule' } as const;

const mapping: TableMapping = {
  links: {
    sourceNodes: 'policyNode',
    sourcePeerConnections: 'policyPeerConnection',
    sourceResourceGroups: 'policyResourceGroup',
    sourceUserGroups: 'policySourceUserGroup',
    destinationUserGroups: 'policyDestinationUserGroup',
  },
  unmapped: ['destination', 'previousId', 'nextId', 'place'],
};

type Draft = Omit<PolicyRule, 'id' | 'priority'>;

export const policyStore: StoreOf<typeof policyRules> = {
  ...policyRules,
  async read(db, ids) {
    const groupsOf = await readLinks(db, 'policyAttributeGroup', ids);
    const rows = (await readItems(db, 'policyRule', mapping, ids)) as (PolicyRule & Row<'policyRule'>)[];
    return rows
      .map(({ destinationAttributes: attributes, ...row }) => ({
        ...row,
        destination: { attributes, attributeGroups: groupsOf(row.id) },
      }))
      .sort((a, b) => a.priority - b.priority);
  },
  async insert(change, draft) {
    const columns = {
      id: draft.id,
      ...(await columnsOf(change, draft)),
      priority: UNPLACED,
    };
    const id = await insertRow(change.db, 'policyRule', columns as NewRow<'policyRule'>);
    await putInPlace(change, list, { ...draft, id });
    await finish(change, id, draft);
    return id;
  },
  async save(change, edited) {
    if (isPlaced(edited)) await putInPlace(change, list, edited);
    await updateRow(change.db, 'policyRule', edited.id, await columnsOf(change, edited));
    await finish(change, edited.id, edited);
  },
  afterDelete: (change, { id }) => change.orders.remove(list, id),
};

/** What the rule's type or flow has no use for is dropped, so that it keeps nothing from being deleted. */
async function columnsOf(change: Change, draft: Draft): Promise<object> {
  const asksService = draft.type === 'NUMBER_PORTABILITY';
  const skips = draft.flow === 'CONTINUE_TO_RULE';
  if (asksService && draft.webServiceId === null)
    throw invalid(['webServiceId'], 'Choose the web service to ask.');
  if (skips && draft.continueToRuleId === null)
    throw invalid(['continueToRuleId'], 'Choose the rule to skip to.');
  const unfound =
    asksService || draft.searches.length > 0 ? -1 : draft.assignments.findIndex(({ value }) => value === '');
  if (unfound >= 0)
    throw invalid(
      ['assignments', unfound, 'propertyIds'],
      'A property can be taken only from a user. Say how to find one, or give a fixed value.',
    );
  const [pool] = await rowsById(change.db, 'attributeGroup', [draft.poolId ?? 0]);
  if (pool?.type === 'HOST_NAME') throw invalid(['poolId'], `${quoted(pool.name)} holds hosts, not numbers.`);
  return {
    ...columnValues(change, policyRules.changes, mapping, draft),
    destinationAttributes: draft.destination.attributes,
    ...(!asksService && {
      webServiceId: null,
      poolId: null,
      sourceNormalizationId: null,
      destinationNormalizationId: null,
    }),
    ...(!skips && { continueToRuleId: null }),
  };
}

async function finish({ db, orders }: Change, id: number, draft: Draft): Promise<void> {
  await writeLists(db, policyRules.changes, mapping, id, draft);
  await writeLinks(db, 'policyAttributeGroup', id, draft.destination.attributeGroups);
  // The database cannot see into the JSON of these two lists, so it is told here which properties they use.
  await writeLinks(db, 'policyProperty', id, [
    ...new Set([...draft.searches, ...draft.assignments].flatMap(({ propertyIds }) => propertyIds)),
  ]);

  await orders.write();
  const backward = await db
    .selectFrom('policyRule as from')
    .innerJoin('policyRule as to', 'to.id', 'from.continueToRuleId')
    .whereRef('to.priority', '<=', 'from.priority')
    .select(['from.id', 'from.name', 'to.name as target'])
    .executeTakeFirst();
  if (backward)
    throw invalid(
      backward.id === id ? ['continueToRuleId'] : [],
      `${quoted(backward.name)} skips to ${quoted(backward.target)}, which must come after it.`,
    );
}
