/** Builds the engine's input from a few fields, with the contract's defaults for the rest. */
import { callSettings } from '../contract/calls/settings.ts';
import { registeredUserSettings, registrationSettings } from '../contract/identity/registration.ts';
import { userGroups } from '../contract/identity/user-group.ts';
import { guards } from '../contract/limits/guard.ts';
import { normalizationGroups } from '../contract/normalization/normalization-group.ts';
import { policyRules } from '../contract/policies/policy-rule.ts';
import { attributeGroups } from '../contract/routing/attribute-group.ts';
import { routingGroups } from '../contract/routing/routing-group.ts';
import { routingRule } from '../contract/routing/routing-rule.ts';
import { defaultNormalization, qualitySettings, routingLimits } from '../contract/routing/settings.ts';
import { timeConditions } from '../contract/routing/time-condition.ts';
import { connections, reversed } from '../contract/topology/connection.ts';
import { maintenanceWindows } from '../contract/topology/maintenance-window.ts';
import { nodes } from '../contract/topology/node.ts';
import { peerConnections } from '../contract/topology/peer-connection.ts';
import { resourceGroups } from '../contract/topology/resource-group.ts';
import { routingInterfaces } from '../contract/topology/routing-interface.ts';
import { voipPeers } from '../contract/topology/voip-peer.ts';
import { Registrations } from '../engine/users/registrations.ts';

const maker =
  (schema, noun, defaults = {}) =>
  (id, fields = {}) =>
    schema.parse({ id, name: `${noun} ${id}`, ...defaults, ...fields });

const interfaceOf = ({ id }) =>
  routingInterfaces.item.parse({ id, name: 'Core', nodeId: id, address: '127.0.0.1', udpPort: 10_000 + id });

export const make = {
  interfaceOf,
  node: maker(nodes.item, 'Node', { operState: { status: 'AVAILABLE' } }),
  peer: maker(voipPeers.item, 'Peer'),
  trunk: maker(peerConnections.item, 'Trunk'),
  resourceGroup: maker(resourceGroups.item, 'Resources'),
  window: maker(maintenanceWindows.item, 'Window'),
  guard: maker(guards.item, 'Guard'),
  group: maker(routingGroups.item, 'Group', { priority: 1 }),
  rule: maker(routingRule, 'Rule', { priority: 1, groupId: 1 }),
  policy: maker(policyRules.item, 'Policy', { priority: 1 }),
  userGroup: maker(userGroups.item, 'Users', { dialable: 'Phone' }),
  attributeGroup: maker(attributeGroups.item, 'List'),
  timeCondition: maker(timeConditions.item, 'Hours'),
  normalizationGroup: maker(normalizationGroups.item, 'Plan'),
  connection(id, sourceNodeId, destinationNodeId, { quality = {}, ...fields } = {}) {
    const ends = { sourceNodeId, destinationNodeId, sourceInterfaceId: null, destinationInterfaceId: null };
    return maker(connections.item, 'Link')(id, {
      directions: [ends, reversed(ends)].map((direction) => ({ ...direction, quality })),
      ...fields,
    });
  },
  configuration: (parts) => ({
    nodes: [],
    routingInterfaces: (parts.nodes ?? []).map(interfaceOf),
    routers: [],
    callSettings: callSettings.item.parse({}),
    voipPeers: [],
    peerConnections: [],
    connections: [],
    resourceGroups: [],
    maintenanceWindows: [],
    quotas: [],
    routingGroups: [],
    attributeGroups: [],
    timeConditions: [],
    normalizationGroups: [],
    sipResponses: [],
    guards: [],
    policyRules: [],
    webServices: [],
    properties: [],
    userGroups: [],
    users: new Map(),
    registrations: new Registrations(),
    registeredUserSettings: registeredUserSettings.item.parse({}),
    registrationSettings: registrationSettings.item.parse({}),
    routingLimits: routingLimits.item.parse({}),
    defaultNormalization: defaultNormalization.item.parse({}),
    qualitySettings: qualitySettings.item.parse({}),
    ...parts,
  }),
  call: (fields) => ({
    id: 'call',
    nodeId: 1,
    peerConnectionId: null,
    sourceUser: '',
    sourceHost: '',
    destinationUser: '',
    destinationHost: '',
    requestType: 'CALL',
    triggers: [],
    headers: [],
    tags: [],
    seesTestRules: false,
    ...fields,
  }),
};
