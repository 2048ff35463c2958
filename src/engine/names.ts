import { byId, getOrCreate, type Named } from '../contract/collections.ts';
import type { Kind, NameOf } from '../contract/kinds.ts';
import type { Configuration } from './configuration.ts';

/** The name is empty for what has been deleted, and for a kind that is not listed here. */
export function namesIn(configuration: Configuration): NameOf {
  const lists: Partial<Record<Kind, () => readonly Named[]>> = {
    node: () => configuration.nodes,
    connection: () => configuration.connections,
    router: () => configuration.routers,
    routingGroup: () => configuration.routingGroups,
    voipPeer: () => configuration.voipPeers,
    peerConnection: () => configuration.peerConnections,
    resourceGroup: () => configuration.resourceGroups,
    maintenanceWindow: () => configuration.maintenanceWindows,
    quota: () => configuration.quotas,
    attributeGroup: () => configuration.attributeGroups,
    timeCondition: () => configuration.timeConditions,
    normalizationGroup: () => configuration.normalizationGroups,
    userGroup: () => configuration.userGroups,
    property: () => configuration.properties,
    policyRule: () => configuration.policyRules,
    webService: () => configuration.webServices,
    guard: () => configuration.guards,
    routingRule: () => configuration.routingGroups.flatMap(({ rules }) => rules),
  };
  const indexes = new Map<Kind, Map<number, Named>>();
  return (kind, id) => getOrCreate(indexes, kind, () => byId(lists[kind]?.() ?? [])).get(id)?.name ?? '';
}
