import type { z } from 'zod';
import { callSettings } from '../../contract/calls/settings.ts';
import { properties } from '../../contract/identity/property.ts';
import {
  registeredUser,
  registeredUserSettings,
  registrationSettings,
} from '../../contract/identity/registration.ts';
import { userGroups } from '../../contract/identity/user-group.ts';
import type { KindWith } from '../../contract/kinds.ts';
import { guards } from '../../contract/limits/guard.ts';
import { quotas } from '../../contract/limits/quota.ts';
import { normalizationGroups } from '../../contract/normalization/normalization-group.ts';
import { policyRules } from '../../contract/policies/policy-rule.ts';
import { webServices } from '../../contract/policies/web-service.ts';
import { routers } from '../../contract/routers/router.ts';
import { attributeGroups } from '../../contract/routing/attribute-group.ts';
import { routingGroups } from '../../contract/routing/routing-group.ts';
import { routingRule } from '../../contract/routing/routing-rule.ts';
import { defaultNormalization, qualitySettings, routingLimits } from '../../contract/routing/settings.ts';
import { sipResponses } from '../../contract/routing/sip-response.ts';
import { timeConditions } from '../../contract/routing/time-condition.ts';
import { connections } from '../../contract/topology/connection.ts';
import { maintenanceWindows } from '../../contract/topology/maintenance-window.ts';
import { nodes } from '../../contract/topology/node.ts';
import { peerConnections } from '../../contract/topology/peer-connection.ts';
import { resourceGroups } from '../../contract/topology/resource-group.ts';
import { routingInterfaces } from '../../contract/topology/routing-interface.ts';
import { voipPeers } from '../../contract/topology/voip-peer.ts';

export type ReplicatedKind = KindWith<{ replicated: true }>;

export const replicatedSchemas: Record<ReplicatedKind, z.ZodType> = {
  attributeGroup: attributeGroups.item,
  callSettings: callSettings.item,
  connection: connections.item,
  defaultNormalization: defaultNormalization.item,
  guard: guards.item,
  maintenanceWindow: maintenanceWindows.item,
  node: nodes.item,
  normalizationGroup: normalizationGroups.item,
  peerConnection: peerConnections.item,
  policyRule: policyRules.item,
  property: properties.item,
  qualitySettings: qualitySettings.item,
  registeredUser,
  registeredUserSettings: registeredUserSettings.item,
  registrationSettings: registrationSettings.item,
  resourceGroup: resourceGroups.item,
  router: routers.item,
  routingGroup: routingGroups.item,
  routingInterface: routingInterfaces.item,
  routingLimits: routingLimits.item,
  routingRule,
  quota: quotas.item,
  sipResponse: sipResponses.item,
  timeCondition: timeConditions.item,
  userGroup: userGroups.item,
  voipPeer: voipPeers.item,
  webService: webServices.item,
};

export function isReplicated(kind: string): kind is ReplicatedKind {
  return Object.hasOwn(replicatedSchemas, kind);
}
