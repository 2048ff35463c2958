import { Alert } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { labelOf } from '../../../../contract/enumeration.ts';
import type { Kind } from '../../../../contract/kinds.ts';
import { endsOf } from '../../../../contract/topology/connection.ts';
import { monitorKind } from '../../../../contract/topology/monitor.ts';
import { productType } from '../../../../contract/topology/node.ts';
import { peerType } from '../../../../contract/topology/voip-peer.ts';
import { useNames } from '../../../api/names.ts';
import type { Topology } from '../../../canvas/graph/build.ts';
import { qualityInWords, qualityOf } from '../../../canvas/graph/layers.ts';
import { ItemLink } from '../../../ui/item-link.tsx';
import { gradeLooks, voipPeerLook } from '../../../ui/looks.ts';
import { Mark } from '../../../ui/mark.tsx';
import { Facts } from '../../../ui/panel.tsx';
import { Time } from '../../../ui/time.tsx';
import { thingsOf, type Thing, type ThingKind } from '../commands/thing.ts';
import { MonitoringAdvice } from './monitoring-advice.tsx';
import { AddButton, Alarms, Interfaces } from './related-lists.tsx';
import { Rules } from './rules-list.tsx';
import { lookOf, ThingList } from './thing-list.tsx';

const namedKinds: Kind[] = ['node', 'voipPeer', 'routingInterface'];

interface DetailsProps<Kind extends ThingKind = ThingKind> {
  readonly thing: Thing<Kind>;
  readonly topology: Topology;
}

function stateOf(thing: Thing): ReactNode {
  const look = lookOf(thing);
  return look && <Mark {...look} />;
}

/** With none, either the state says so, or the server is one that monitors in its own way. */
function monitoringOf({ monitor }: Thing<'node' | 'peerConnection'>): string {
  return monitor === 'NONE' ? '' : labelOf(monitorKind, monitor);
}

export function ThingDetails({ thing, topology }: DetailsProps): ReactElement {
  if (thing.kind === 'node') return <NodeDetails thing={thing} topology={topology} />;
  return thing.kind === 'voipPeer' ? (
    <PeerDetails thing={thing} topology={topology} />
  ) : (
    <LinkDetails thing={thing} topology={topology} />
  );
}

function NodeDetails({ thing: node, topology }: DetailsProps<'node'>): ReactElement {
  const trunks = topology.peerConnections.filter(({ nodeId }) => nodeId === node.id);
  const links = topology.connections.filter(({ directions }) =>
    directions.some(({ sourceNodeId }) => sourceNodeId === node.id),
  );
  return (
    <>
      <Facts
        facts={{
          State: stateOf(node),
          Why: node.operState.description,
          Type: labelOf(productType, node.productType),
          Monitoring: monitoringOf(node),
          Address: node.address,
          Model: node.model,
          Software: node.softwareVersion,
          'Serial number': node.serialNumber,
          'Last synced': node.syncedAt && <Time value={node.syncedAt} />,
        }}
      />
      <MonitoringAdvice thing={node} topology={topology} />
      {node.warnings.length > 0 && <Alert severity="warning">{node.warnings.join(' ')}</Alert>}
      <Alarms thing={node} />
      <Interfaces node={node} />
      <ThingList
        title="Peer connections"
        things={thingsOf('peerConnection', trunks)}
        action={
          <AddButton label="Add a peer connection" kind="peerConnection" preset={{ nodeId: node.id }} />
        }
      />
      <ThingList
        title="Connections"
        things={thingsOf('connection', links)}
        action={
          <AddButton
            label="Add a connection"
            kind="connection"
            preset={{ 'directions.0.sourceNodeId': node.id }}
          />
        }
      />
      <Rules thing={node} />
    </>
  );
}

function PeerDetails({ thing: peer, topology }: DetailsProps<'voipPeer'>): ReactElement {
  const trunks = topology.peerConnections.filter(({ voipPeerId }) => voipPeerId === peer.id);
  return (
    <>
      <Facts
        facts={{ State: <Mark {...voipPeerLook(trunks)} />, Type: labelOf(peerType, peer.deviceType) }}
      />
      <MonitoringAdvice thing={peer} topology={topology} />
      <ThingList
        title="Peer connections"
        things={thingsOf('peerConnection', trunks)}
        action={
          <AddButton label="Add a peer connection" kind="peerConnection" preset={{ voipPeerId: peer.id }} />
        }
      />
      <Rules thing={peer} />
    </>
  );
}

function LinkDetails({ thing, topology }: DetailsProps<'connection' | 'peerConnection'>): ReactElement {
  const nameOf = useNames(namedKinds);
  const end = (kind: 'node' | 'voipPeer', id: number | null, interfaceId: number | null = null): ReactNode =>
    id !== null && (
      <>
        <ItemLink kind={kind} id={id} name={nameOf(kind, id)} />
        {interfaceId !== null && `, ${nameOf('routingInterface', interfaceId)}`}
      </>
    );
  const ends =
    thing.kind === 'connection'
      ? {
          From: end('node', endsOf(thing).sourceNodeId, endsOf(thing).sourceInterfaceId),
          To: end('node', endsOf(thing).destinationNodeId, endsOf(thing).destinationInterfaceId),
        }
      : {
          Node: end('node', thing.nodeId, thing.routingInterfaceId),
          'VoIP peer': end('voipPeer', thing.voipPeerId),
          'Far end': thing.address && `${thing.address} · ${thing.transport} ${thing.port}`,
          Monitoring: monitoringOf(thing),
        };
  const quality = qualityOf(thing);
  return (
    <>
      <Facts
        facts={{
          State: stateOf(thing),
          ...ends,
          Weight: thing.weight,
          Quality: quality && <Mark {...gradeLooks[quality.result]} />,
          Measured: quality && qualityInWords(quality),
          'Calls, last hour': thing.recentCalls.toLocaleString('en'),
        }}
      />
      <MonitoringAdvice thing={thing} topology={topology} />
      {thing.kind === 'peerConnection' && (
        <>
          <Alarms thing={thing} />
          <Rules thing={thing} />
        </>
      )}
    </>
  );
}
