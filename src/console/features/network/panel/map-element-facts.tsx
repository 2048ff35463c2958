import { Alert } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { labelOf } from '../../../../contract/enumeration.ts';
import type { Kind } from '../../../../contract/kinds.ts';
import { endsOf } from '../../../../contract/topology/connection.ts';
import { monitorKind } from '../../../../contract/topology/monitor.ts';
import { nodePlatform } from '../../../../contract/topology/node-platform.ts';
import { productType } from '../../../../contract/topology/node.ts';
import { peerType } from '../../../../contract/topology/voip-peer.ts';
import { useHasAdditions } from '../../../api/capabilities.ts';
import { useNames } from '../../../api/names.ts';
import type { Topology } from '../../../canvas/graph/build.ts';
import { qualityInWords, qualityOf } from '../../../canvas/graph/layers.ts';
import { ElementWindows } from '../../../domain/maintenance/element-windows.tsx';
import { ElementQuotas } from '../../../domain/quotas/element-quotas.tsx';
import { gradeStyles, voipPeerStyle } from '../../../domain/status/status-styles.ts';
import { ItemLink } from '../../../ui/display/item-link.tsx';
import { StatusIcon } from '../../../ui/display/status-icon.tsx';
import { Time } from '../../../ui/display/time.tsx';
import { Facts } from '../../../ui/layout/panel.tsx';
import { trunksOf, type MapElement, type MapElementKind } from '../model/map-element.ts';
import { statusStyleOf } from './map-element-list.tsx';
import { MonitoringAdvice } from './monitoring-advice.tsx';

const namedKinds: Kind[] = ['node', 'voipPeer', 'routingInterface'];

export interface DetailsProps<Kind extends MapElementKind = MapElementKind> {
  readonly mapElement: MapElement<Kind>;
  readonly topology: Topology;
}

function stateOf(mapElement: MapElement): ReactNode {
  const statusStyle = statusStyleOf(mapElement);
  return statusStyle && <StatusIcon {...statusStyle} />;
}

/** With none, either the state says so, or the server is one that monitors in its own way. */
function monitoringOf({ monitor }: MapElement<'node' | 'peerConnection'>): string {
  return monitor === 'NONE' ? '' : labelOf(monitorKind, monitor);
}

/** Its state and its settings, with what to add where the state is not known. */
export function MapElementFacts({ mapElement, topology }: DetailsProps): ReactElement {
  return (
    <>
      {mapElement.kind === 'node' ? (
        <NodeFacts node={mapElement} />
      ) : mapElement.kind === 'voipPeer' ? (
        <PeerFacts mapElement={mapElement} topology={topology} />
      ) : (
        <LinkFacts mapElement={mapElement} />
      )}
      {(mapElement.kind === 'node' || mapElement.kind === 'peerConnection') && (
        <ElementWindows kind={mapElement.kind} id={mapElement.id} />
      )}
      {mapElement.kind === 'peerConnection' && <ElementQuotas peerConnectionId={mapElement.id} />}
      <MonitoringAdvice mapElement={mapElement} topology={topology} />
      {mapElement.kind === 'node' && mapElement.warnings.length > 0 && (
        <Alert severity="warning">{mapElement.warnings.join(' ')}</Alert>
      )}
    </>
  );
}

function NodeFacts({ node }: { readonly node: MapElement<'node'> }): ReactElement {
  return (
    <Facts
      facts={{
        State: stateOf(node),
        Why: node.operState.description,
        Platform: useHasAdditions() && labelOf(nodePlatform, node.platform),
        Type: labelOf(productType, node.productType),
        Monitoring: monitoringOf(node),
        Address: node.address,
        Model: node.model,
        Software: node.softwareVersion,
        'Serial number': node.serialNumber,
        'Last synced': node.syncedAt && <Time value={node.syncedAt} />,
      }}
    />
  );
}

function PeerFacts({ mapElement: peer, topology }: DetailsProps<'voipPeer'>): ReactElement {
  const state = <StatusIcon {...voipPeerStyle(trunksOf(peer, topology))} />;
  return <Facts facts={{ State: state, Type: labelOf(peerType, peer.deviceType) }} />;
}

function LinkFacts({
  mapElement,
}: {
  readonly mapElement: MapElement<'connection' | 'peerConnection'>;
}): ReactElement {
  const nameOf = useNames(namedKinds);
  const end = (kind: 'node' | 'voipPeer', id: number | null, interfaceId: number | null = null): ReactNode =>
    id !== null && (
      <>
        <ItemLink kind={kind} id={id} name={nameOf(kind, id)} />
        {interfaceId !== null && `, ${nameOf('routingInterface', interfaceId)}`}
      </>
    );
  const ends =
    mapElement.kind === 'connection'
      ? {
          From: end('node', endsOf(mapElement).sourceNodeId, endsOf(mapElement).sourceInterfaceId),
          To: end('node', endsOf(mapElement).destinationNodeId, endsOf(mapElement).destinationInterfaceId),
        }
      : {
          Node: end('node', mapElement.nodeId, mapElement.routingInterfaceId),
          'VoIP peer': end('voipPeer', mapElement.voipPeerId),
          'Far end':
            mapElement.address &&
            `${mapElement.address} · ${mapElement.transport} ${mapElement.port ?? 'by SRV'}`,
          Monitoring: monitoringOf(mapElement),
        };
  const quality = qualityOf(mapElement);
  return (
    <Facts
      facts={{
        State: stateOf(mapElement),
        ...ends,
        Weight: mapElement.weight,
        Quality: quality && <StatusIcon {...gradeStyles[quality.result]} />,
        Measured: quality && qualityInWords(quality),
        'Calls, last hour': mapElement.recentCalls.toLocaleString('en'),
      }}
    />
  );
}
