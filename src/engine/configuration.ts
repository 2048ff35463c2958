import type { NormalizationGroup } from '../contract/normalization/normalization-group.ts';
import type { AttributeGroup } from '../contract/routing/attribute-group.ts';
import type { RoutingGroup } from '../contract/routing/routing-group.ts';
import type { DefaultNormalization, Limits, QualitySettings } from '../contract/routing/settings.ts';
import type { SipResponse } from '../contract/routing/sip-response.ts';
import type { TimeCondition } from '../contract/routing/time-condition.ts';
import type { Connection } from '../contract/topology/connection.ts';
import type { Node } from '../contract/topology/node.ts';
import type { PeerConnection } from '../contract/topology/peer-connection.ts';
import type { ResourceGroup } from '../contract/topology/resource-group.ts';

/**
 * All that routing depends on, as plain data. Treat it as immutable: `compile` reuses its earlier work for
 * every list and item that is still the same object.
 */
export interface Configuration {
  readonly nodes: readonly Node[];
  readonly peerConnections: readonly PeerConnection[];
  readonly connections: readonly Connection[];
  readonly resourceGroups: readonly ResourceGroup[];
  /** In order, each with its rules in order. */
  readonly routingGroups: readonly RoutingGroup[];
  readonly attributeGroups: readonly AttributeGroup[];
  readonly timeConditions: readonly TimeCondition[];
  readonly normalizationGroups: readonly NormalizationGroup[];
  readonly sipResponses: readonly SipResponse[];
  readonly routingLimits: Limits;
  readonly defaultNormalization: DefaultNormalization;
  readonly qualitySettings: QualitySettings;
}
