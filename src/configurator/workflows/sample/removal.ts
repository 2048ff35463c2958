/** Remembers which items came with the sample network, so that they, and only they, can be removed. */

import { keyOf, type Reference } from '../../../contract/kinds.ts';
import { listed, titled } from '../../../contract/wording.ts';
import { credentialStore } from '../../modules/access/index.ts';
import { activeAlarmSubject, clearAlarm } from '../../modules/alarms/index.ts';
import { windowStore } from '../../modules/maintenance/index.ts';
import { policyStore } from '../../modules/policies/index.ts';
import {
  attributeGroupStore,
  groupStore,
  normalizationGroupStore,
  ruleStore,
  savedCallStore,
  timeConditionStore,
} from '../../modules/routing/index.ts';
import { nodeStore, resourceGroupStore, voipPeerStore } from '../../modules/topology/index.ts';
import { eventTemplateStore, propertyStore, userGroupStore, userStore } from '../../modules/users/index.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Database, WritableDatabase } from '../../platform/database/database.ts';
import { insertRows, rowsById } from '../../platform/database/rows.ts';
import { Refusal } from '../../platform/refusal.ts';
import { deleteItem, updateItem, type Store } from '../../platform/resources/store.ts';
import { usersOf } from '../../platform/resources/usage.ts';
import { guardStores } from '../../telemetry/guards/index.ts';
import { quotaStores } from '../../telemetry/quotas/index.ts';
import { thresholdStores } from '../../telemetry/thresholds/index.ts';

/** Users before what they use. Nodes take their own parts with them. */
const removalOrder: readonly Store[] = [
  thresholdStores.threshold,
  quotaStores.quota,
  savedCallStore,
  windowStore,
  guardStores.guard,
  ruleStore,
  groupStore,
  policyStore,
  eventTemplateStore,
  userGroupStore,
  userStore,
  propertyStore,
  resourceGroupStore,
  nodeStore,
  credentialStore,
  voipPeerStore,
  attributeGroupStore,
  timeConditionStore,
  normalizationGroupStore,
];

/** Marks everything that the change has created so far. */
export async function markAsSample(change: Change): Promise<void> {
  const created = (await change.transitions()).filter(({ before }) => !before);
  await insertRows(
    change.db,
    'sampleItem',
    created.map(({ subject, id }) => ({ kind: subject.kind, itemId: id })),
  );
}

export async function unmarkSample(db: WritableDatabase, { kind, id }: Reference): Promise<void> {
  await db.deleteFrom('sampleItem').where('kind', '=', kind).where('itemId', '=', id).execute();
}

export async function isSampleLoaded(db: Database): Promise<boolean> {
  return (await db.selectFrom('sampleItem').select('kind').limit(1).execute()).length > 0;
}

export function sampleItems(db: Database): Promise<Reference[]> {
  return db.selectFrom('sampleItem').select(['kind', 'itemId as id']).execute();
}

/** Gives the ids of the nodes that went. */
export async function removeSampleItems(change: Change): Promise<number[]> {
  const items = await sampleItems(change.db);
  if (items.length === 0) return [];
  const idsOfKind = (kind: string): number[] =>
    items.filter((item) => item.kind === kind).map(({ id }) => id);
  for (const alarm of await activeAlarmSubject.read(change.db, idsOfKind('activeAlarm')))
    await clearAlarm(change, alarm, 'The sample was removed.');
  for (const store of removalOrder) {
    for (const { id } of await store.read(change.db, idsOfKind(store.kind))) {
      if (store === nodeStore) await updateItem(change, nodeStore, id, { adminState: 'LOCKED' });
      // The user's own users, groups or mappings may have come to rely on a property.
      if (store !== propertyStore || !(await isPropertyInUse(change.db, id)))
        await deleteItem(change, store, id);
    }
  }
  await checkNoRuleIsLost(change, new Set(items.map(keyOf)));
  await change.db.deleteFrom('sampleItem').execute();
  change.headline = { action: 'DELETE_SAMPLE', description: 'Removed the sample network' };
  return idsOfKind('node');
}

async function checkNoRuleIsLost(change: Change, sample: ReadonlySet<string>): Promise<void> {
  const blockers = (await change.transitions())
    .map(({ subject: { kind }, id, before }) => ({ kind, id, name: before?.name ?? '' }))
    .filter((item) => item.kind === 'routingRule' && !sample.has(keyOf(item)));
  if (blockers.length === 0) return;
  const own = listed(blockers.map(titled), 'and', 3);
  throw new Refusal(
    'inUse',
    `The sample's groups hold work of your own: ${own}. Move or delete that first.`,
    { blockers },
  );
}

async function isPropertyInUse(db: Database, id: number): Promise<boolean> {
  const entered = [...(await rowsById(db, 'user')), ...(await rowsById(db, 'ownValues'))];
  return (
    entered.some(({ values }) => id in values) || (await usersOf(db, { kind: 'property', id })).length > 0
  );
}
