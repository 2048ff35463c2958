import type { CallSettings } from '../contract/calls/settings.ts';
import type { Property } from '../contract/identity/property.ts';
import type { RegisteredUserSettings, RegistrationSettings } from '../contract/identity/registration.ts';
import type { UserGroup } from '../contract/identity/user-group.ts';
import type { Guard } from '../contract/limits/guard.ts';
import type { Quota } from '../contract/limits/quota.ts';
import type { NormalizationGroup } from '../contract/normalization/normalization-group.ts';
import type { PolicyRule } from '../contract/policies/policy-rule.ts';
import type { WebService } from '../contract/policies/web-service.ts';
import type { Router } from '../contract/routers/router.ts';
import type { AttributeGroup } from '../contract/routing/attribute-group.ts';
import type { RoutingGroup } from '../contract/routing/routing-group.ts';
import type { DefaultNormalization, Limits, QualitySettings } from '../contract/routing/settings.ts';
import type { SipResponse } from '../contract/routing/sip-response.ts';
import type { TimeCondition } from '../contract/routing/time-condition.ts';
import type { Connection } from '../contract/topology/connection.ts';
import type { MaintenanceWindow } from '../contract/topology/maintenance-window.ts';
import type { Node } from '../contract/topology/node.ts';
import type { PeerConnection } from '../contract/topology/peer-connection.ts';
import type { ResourceGroup } from '../contract/topology/resource-group.ts';
import type { RoutingInterface } from '../contract/topology/routing-interface.ts';
import type { VoipPeer } from '../contract/topology/voip-peer.ts';
import type { Directory } from './users/directory.ts';
import type { Registrations } from './users/registrations.ts';

/**
 * All that routing depends on, as plain data. Treat it as immutable: `compile` reuses its earlier work for
 * every list and item that is still the same object.
 */
export interface Configuration {
  readonly nodes: readonly Node[];
  readonly routingInterfaces: readonly RoutingInterface[];
  readonly voipPeers: readonly VoipPeer[];
  readonly peerConnections: readonly PeerConnection[];
  readonly connections: readonly Connection[];
  readonly resourceGroups: readonly ResourceGroup[];
  readonly maintenanceWindows: readonly MaintenanceWindow[];
  readonly quotas: readonly Quota[];
  /** In order, each with its rules in order. */
  readonly routingGroups: readonly RoutingGroup[];
  readonly attributeGroups: readonly AttributeGroup[];
  readonly timeConditions: readonly TimeCondition[];
  readonly normalizationGroups: readonly NormalizationGroup[];
  readonly sipResponses: readonly SipResponse[];
  readonly guards: readonly Guard[];
  /** In order. */
  readonly policyRules: readonly PolicyRule[];
  readonly webServices: readonly WebService[];
  readonly properties: readonly Property[];
  readonly userGroups: readonly UserGroup[];
  readonly users: Directory;
  readonly registrations: Registrations;
  readonly registeredUserSettings: RegisteredUserSettings;
  readonly registrationSettings: RegistrationSettings;
  readonly routingLimits: Limits;
  readonly defaultNormalization: DefaultNormalization;
  readonly qualitySettings: QualitySettings;
  readonly routers: readonly Router[];
  readonly callSettings: CallSettings;
}

/** The SIP responses after which the next route is tried. */
export function reroutingCodes({ sipResponses }: Configuration): number[] {
  return sipResponses
    .filter(({ reroute }) => reroute)
    .map(({ code }) => code)
    .sort((a, b) => a - b);
}
