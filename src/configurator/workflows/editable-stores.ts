import type { Named } from '../../contract/collections.ts';
import { kindFacts, nounOf, type EditableKind, type Kind, type KindWith } from '../../contract/kinds.ts';
import { mayCall, type Operation } from '../../contract/operation.ts';
import type { CallerRole } from '../../contract/role.ts';
import { roleToChange } from '../../contract/safety/rights.ts';
import { accessStores } from '../modules/access/index.ts';
import { administrationStores } from '../modules/administration/index.ts';
import { alarmStores } from '../modules/alarms/index.ts';
import { forwardingStores } from '../modules/forwarding/index.ts';
import { leaveWindows, maintenanceStores } from '../modules/maintenance/index.ts';
import { monitoringStores } from '../modules/monitoring/index.ts';
import { notificationStores } from '../modules/notifications/index.ts';
import { policyStores } from '../modules/policies/index.ts';
import { routerStores } from '../modules/routers/index.ts';
import { routingStores } from '../modules/routing/index.ts';
import { leaveClusters, topologyStores } from '../modules/topology/index.ts';
import { trapStores } from '../modules/traps/index.ts';
import { userStores } from '../modules/users/index.ts';
import type { Change } from '../platform/changes/change.ts';
import { getItem } from '../platform/changes/subject.ts';
import { Refusal } from '../platform/refusal.ts';
import { deleteOwned, type Editable, type Store } from '../platform/resources/store.ts';
import { callStores } from '../telemetry/calls/index.ts';
import { guardStores } from '../telemetry/guards/index.ts';
import { quotaStores } from '../telemetry/quotas/index.ts';
import { thresholdStores } from '../telemetry/thresholds/index.ts';

export type AnyEditable = Editable<Named, object> & { readonly update: Operation };

export type ItemStore = Store<Named, object, object>;

/** The compiler names here an editable kind for which no module has a store. */
const stores: Record<EditableKind, unknown> = {
  ...accessStores,
  ...administrationStores,
  ...alarmStores,
  ...callStores,
  ...forwardingStores,
  ...guardStores,
  ...maintenanceStores,
  ...monitoringStores,
  ...notificationStores,
  ...policyStores,
  ...quotaStores,
  ...routerStores,
  ...routingStores,
  ...thresholdStores,
  ...topologyStores,
  ...trapStores,
  ...userStores,
};

export const editableStores = stores as Record<EditableKind, AnyEditable>;

export const itemStores = stores as Record<KindWith<{ editable: 'item' }>, ItemStore>;

/** Nothing refers to these, and an old one could be in the way of its successor. */
export const DELETED_FIRST: readonly Kind[] = ['connection', 'sipResponse', 'syslogTarget', 'ntpServer'];

export function itemStoreOf(kind: Kind): ItemStore | undefined {
  return kindFacts(kind).editable === 'item' ? (stores[kind as EditableKind] as ItemStore) : undefined;
}

/** `fields` are those that an edit changes. A creation and a deletion have none. */
export function checkMayChange(
  role: CallerRole | undefined,
  kind: Kind,
  fields: readonly string[] = [],
): void {
  const isLock = fields.length === 1 && fields[0] === 'adminState';
  if (role === undefined || !mayCall(role, { role: roleToChange(kind, isLock) }))
    throw new Refusal('forbidden', `Your role may not make this change to the ${nounOf(kind)}.`);
}

/** Deletes an item whose parts the caller deletes too, and that need not be locked first. */
export async function removeAlone(
  change: Change,
  store: Store<Named, object, object>,
  id: number,
): Promise<void> {
  const { kind } = store;
  const item = await getItem(change.db, store, id);
  // One that is built in, or still running, refuses to go.
  if (kind === 'router') await store.beforeDelete?.(change, item);
  await leaveClusters(change, { kind, id });
  await leaveWindows(change, { kind, id });
  await deleteOwned(change, store, item);
}
