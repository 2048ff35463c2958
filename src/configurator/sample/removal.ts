/** Remembers which items came with the sample network, so that they, and only they, can be removed. */

import { keyOf, type Reference } from '../../contract/kinds.ts';
import { listed, titled } from '../../contract/wording.ts';
import { eventTemplateStore } from '../alarms/event-templates.ts';
import { activeAlarmSubject, clearAlarm } from '../alarms/life-cycle.ts';
import { forgetCallsFrom } from '../calls/retention.ts';
import type { Change } from '../change/change.ts';
import type { Database } from '../database/database.ts';
import { insertRows, rowsById } from '../database/rows.ts';
import { propertyStore } from '../identity/properties.ts';
import { userGroupStore } from '../identity/user-groups.ts';
import { userStore } from '../identity/users.ts';
import { policyStore } from '../policies/policy-rules.ts';
import { Refusal } from '../refusal.ts';
import { deleteItem, updateItem, type Store } from '../resources/store.ts';
import { usersOf } from '../resources/usage.ts';
import { attributeGroupStore } from '../routing/attribute-groups.ts';
import { groupStore } from '../routing/groups.ts';
import { normalizationGroupStore } from '../routing/normalization.ts';
import { ruleStore } from '../routing/rules.ts';
import { timeConditionStore } from '../routing/time-conditions.ts';
import { savedCallStore } from '../safety/saved-calls.ts';
import { credentialStore } from '../security/credentials.ts';
import { nodeStore } from '../topology/nodes.ts';
import { resourceGroupStore } from '../topology/resource-groups.ts';
import { voipPeerStore } from '../topology/voip-peers.ts';

/** Users before what they use. Nodes take their own parts with them. */
const removalOrder: readonly Store[] = [
  savedCallStore,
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

export async function unmarkSample(db: Database, { kind, id }: Reference): Promise<void> {
  await db.deleteFrom('sampleItem').where('kind', '=', kind).where('itemId', '=', id).execute();
}

export async function isSampleLoaded(db: Database): Promise<boolean> {
  return (await db.selectFrom('sampleItem').select('kind').limit(1).execute()).length > 0;
}

export function sampleItems(db: Database): Promise<Reference[]> {
  return db.selectFrom('sampleItem').select(['kind', 'itemId as id']).execute();
}

export async function removeSampleItems(change: Change): Promise<void> {
  const items = await sampleItems(change.db);
  if (items.length === 0) return;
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
  await forgetCallsFrom(change, idsOfKind('node'));
  await checkNoRuleIsLost(change, new Set(items.map(keyOf)));
  await change.db.deleteFrom('sampleItem').execute();
  change.headline = { action: 'DELETE_SAMPLE', description: 'Removed the sample network' };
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
