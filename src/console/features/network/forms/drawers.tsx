import type { ReactElement } from 'react';
import { connections, type Connection } from '../../../../contract/topology/connection.ts';
import { nodes } from '../../../../contract/topology/node.ts';
import { peerConnections } from '../../../../contract/topology/peer-connection.ts';
import { routingInterfaces } from '../../../../contract/topology/routing-interface.ts';
import { voipPeers } from '../../../../contract/topology/voip-peer.ts';
import { ResourceDrawer } from '../../../domain/resources/resource-drawer.tsx';
import { RoutingInterfaceForm } from './interface-fields.tsx';
import { blankConnection, ConnectionForm, PeerConnectionForm } from './link-forms.tsx';
import { blankInterface, NodeForm } from './node-form.tsx';
import { VoipPeerForm } from './plain-forms.tsx';

export const nodeDrawer = { resource: nodes, form: NodeForm, blank: { productType: 'SBC' } };
export const voipPeerDrawer = { resource: voipPeers, form: VoipPeerForm, blank: { deviceType: 'SIP_TRUNK' } };
export const connectionDrawer = { resource: connections, form: ConnectionForm, blank: blankConnection };
export const peerConnectionDrawer = { resource: peerConnections, form: PeerConnectionForm };

/** Every drawer that the map can open. */
export function TopologyDrawers(): ReactElement {
  return (
    <>
      <ResourceDrawer {...nodeDrawer} />
      <ResourceDrawer {...voipPeerDrawer} />
      <ResourceDrawer<Connection> {...connectionDrawer} />
      <ResourceDrawer {...peerConnectionDrawer} />
      <ResourceDrawer resource={routingInterfaces} form={RoutingInterfaceForm} blank={blankInterface} />
    </>
  );
}
