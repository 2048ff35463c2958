import { ntpServers } from '../../contract/administration/ntp-server.ts';
import { activeAlarm, listActiveAlarms } from '../../contract/alarms/alarm.ts';
import { eventTemplates } from '../../contract/alarms/event-template.ts';
import { snmpTargets, syslogTargets } from '../../contract/alarms/forwarding.ts';
import type { Named } from '../../contract/collections.ts';
import { fileRepositories } from '../../contract/identity/file-repository.ts';
import { ldapServers } from '../../contract/identity/ldap-server.ts';
import { properties } from '../../contract/identity/property.ts';
import { userGroups } from '../../contract/identity/user-group.ts';
import type { Kind } from '../../contract/kinds.ts';
import { normalizationGroups } from '../../contract/normalization/normalization-group.ts';
import { policyRules } from '../../contract/policies/policy-rule.ts';
import { webServices } from '../../contract/policies/web-service.ts';
import { routerGroups } from '../../contract/routers/router-group.ts';
import { routers } from '../../contract/routers/router.ts';
import { attributeGroups } from '../../contract/routing/attribute-group.ts';
import { routingGroups } from '../../contract/routing/routing-group.ts';
import { sipResponses } from '../../contract/routing/sip-response.ts';
import { timeConditions } from '../../contract/routing/time-condition.ts';
import { savedCalls } from '../../contract/safety/saved-call.ts';
import { certificates } from '../../contract/security/certificate.ts';
import { deviceCredentials } from '../../contract/security/credential.ts';
import { operators } from '../../contract/security/operator.ts';
import { archivedNodes } from '../../contract/topology/archived-node.ts';
import { listClusters } from '../../contract/topology/cluster.ts';
import { connections } from '../../contract/topology/connection.ts';
import { nodes } from '../../contract/topology/node.ts';
import { peerConnections } from '../../contract/topology/peer-connection.ts';
import { resourceGroups } from '../../contract/topology/resource-group.ts';
import { routingInterfaces } from '../../contract/topology/routing-interface.ts';
import { voipPeers } from '../../contract/topology/voip-peer.ts';
import type { Listable } from './queries.ts';

export const activeAlarms = { kind: 'activeAlarm', list: listActiveAlarms, item: activeAlarm } as const;

export const clusters = { kind: 'cluster', list: listClusters } as const;

const sources: readonly Listable<Named>[] = [
  nodes,
  routingInterfaces,
  voipPeers,
  peerConnections,
  connections,
  resourceGroups,
  archivedNodes,
  routingGroups,
  attributeGroups,
  timeConditions,
  normalizationGroups,
  sipResponses,
  syslogTargets,
  snmpTargets,
  activeAlarms,
  properties,
  userGroups,
  ldapServers,
  fileRepositories,
  policyRules,
  webServices,
  eventTemplates,
  routers,
  routerGroups,
  operators,
  deviceCredentials,
  certificates,
  ntpServers,
  savedCalls,
];

/** Where the whole list of a kind comes from, for the kinds that have one. Rules come inside their groups. */
export function sourceOf(kind: Kind): Listable<Named> | undefined {
  return sources.find((source) => source.kind === kind);
}
