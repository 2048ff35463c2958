import type { Named } from '../../contract/collections.ts';
import { nounOf, type Kind } from '../../contract/kinds.ts';
import { mayCall, type Operation } from '../../contract/operation.ts';
import type { EditableKind, editableSettings } from '../../contract/safety/undo.ts';
import type { CallerRole } from '../../contract/security/role.ts';
import { analyticsStore } from '../administration/analytics-user.ts';
import { licenceAlarmsStore } from '../administration/licence.ts';
import { ntpServerStore } from '../administration/ntp.ts';
import { eventTemplateStore } from '../alarms/event-templates.ts';
import { retentionStore } from '../alarms/retention.ts';
import { callSettingsStore } from '../calls/settings.ts';
import type { Change } from '../change/change.ts';
import { getItem } from '../change/subject.ts';
import { snmpTargetStore, syslogTargetStore } from '../forwarding/targets.ts';
import { propertyStore } from '../identity/properties.ts';
import { registeredUserSettingsStore, registrationSettingsStore } from '../identity/registered-users.ts';
import { userGroupStore } from '../identity/user-groups.ts';
import { monitoringStore } from '../monitoring/settings.ts';
import { policyStore } from '../policies/policy-rules.ts';
import { webServiceStore } from '../policies/web-services.ts';
import { Refusal } from '../refusal.ts';
import { deleteOwned, type Editable, type Store } from '../resources/store.ts';
import { routerGroupStore, routerStore } from '../routers/routers.ts';
import { attributeGroupStore } from '../routing/attribute-groups.ts';
import { groupStore } from '../routing/groups.ts';
import { normalizationGroupStore } from '../routing/normalization.ts';
import { ruleStore } from '../routing/rules.ts';
import { defaultNormalizationStore, limitsStore, qualitySettingsStore } from '../routing/settings.ts';
import { sipResponseStore } from '../routing/sip-responses.ts';
import { timeConditionStore } from '../routing/time-conditions.ts';
import { certificateStore } from '../security/certificates.ts';
import { ldapSignInStore, radiusSignInStore } from '../security/remote-settings.ts';
import { securitySettingsStore } from '../security/settings.ts';
import { archivedNodeStore } from '../topology/archived-nodes.ts';
import { leaveClusters } from '../topology/clusters.ts';
import { connectionStore } from '../topology/connections.ts';
import { nodeStore } from '../topology/nodes.ts';
import { peerConnectionStore } from '../topology/peer-connections.ts';
import { resourceGroupStore } from '../topology/resource-groups.ts';
import { routingInterfaceStore } from '../topology/routing-interfaces.ts';
import { voipPeerStore } from '../topology/voip-peers.ts';
import { savedCallStore } from './saved-calls.ts';

export const itemStores = {
  normalizationGroup: normalizationGroupStore,
  attributeGroup: attributeGroupStore,
  timeCondition: timeConditionStore,
  sipResponse: sipResponseStore,
  webService: webServiceStore,
  property: propertyStore,
  userGroup: userGroupStore,
  eventTemplate: eventTemplateStore,
  node: nodeStore,
  routingInterface: routingInterfaceStore,
  voipPeer: voipPeerStore,
  peerConnection: peerConnectionStore,
  connection: connectionStore,
  resourceGroup: resourceGroupStore,
  routingGroup: groupStore,
  routingRule: ruleStore,
  policyRule: policyStore,
  savedCall: savedCallStore,
  syslogTarget: syslogTargetStore,
  snmpTarget: snmpTargetStore,
  ntpServer: ntpServerStore,
  certificate: certificateStore,
  archivedNode: archivedNodeStore,
  router: routerStore,
  routerGroup: routerGroupStore,
} as Record<Exclude<EditableKind, (typeof editableSettings)[number]>, Store<Named, object, object>>;

export type AnyEditable = Editable<Named, object> & { readonly update: Operation };

export const editableStores: Record<EditableKind, AnyEditable> = {
  ...itemStores,
  routingLimits: limitsStore,
  defaultNormalization: defaultNormalizationStore,
  qualitySettings: qualitySettingsStore,
  callSettings: callSettingsStore,
  registeredUserSettings: registeredUserSettingsStore,
  registrationSettings: registrationSettingsStore,
  monitoring: monitoringStore,
  retention: retentionStore,
  licenceAlarms: licenceAlarmsStore,
  analyticsSettings: analyticsStore,
  securitySettings: securitySettingsStore,
  ldapSignIn: ldapSignInStore,
  radiusSignIn: radiusSignInStore,
};

export function itemStoreOf(kind: Kind): Store<Named, object, object> | undefined {
  return (itemStores as Partial<Record<Kind, Store<Named, object, object>>>)[kind];
}

export function checkMayChange(role: CallerRole | undefined, { kind, update }: AnyEditable): void {
  if (role === undefined || !mayCall(role, update))
    throw new Refusal('forbidden', `Your role may not change the ${nounOf(kind)}.`);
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
  await deleteOwned(change, store, item);
}
