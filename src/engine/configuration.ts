import type { RoutingGroup } from '../contract/routing/routing-group.ts';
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
}
