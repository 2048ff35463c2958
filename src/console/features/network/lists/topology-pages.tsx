/** The lists of what the map shows. */
import { Cloud, Router, Spline, Unplug } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { groupBy } from '../../../../contract/collections.ts';
import { labelOf } from '../../../../contract/enumeration.ts';
import type { Kind } from '../../../../contract/kinds.ts';
import { endsOf, type Connection } from '../../../../contract/topology/connection.ts';
import { productType, type Node } from '../../../../contract/topology/node.ts';
import { peerConnections, type PeerConnection } from '../../../../contract/topology/peer-connection.ts';
import { peerType, type VoipPeer } from '../../../../contract/topology/voip-peer.ts';
import { useNames } from '../../../api/names.ts';
import { useItems } from '../../../api/queries.ts';
import { useWorstAlarms } from '../../../canvas/use-graph.ts';
import { CommandButtons } from '../../../ui/command-menu.tsx';
import { linkColumn, markColumn, nameColumn, numberColumn, type Column } from '../../../ui/grid/column.tsx';
import {
  connectionLook,
  gradeLooks,
  nodeLook,
  peerConnectionLook,
  severityLooks,
  voipPeerLook,
} from '../../../ui/looks.ts';
import { ResourcePage } from '../../../ui/resource-page.tsx';
import { thingsOf } from '../commands/thing.ts';
import { useThingCommands } from '../commands/use-thing-commands.tsx';
import { connectionDrawer, nodeDrawer, peerConnectionDrawer, voipPeerDrawer } from '../forms/drawers.tsx';

const namedKinds: Kind[] = ['node', 'voipPeer'];

export function NodesPage(): ReactElement {
  const { commandsFor, devices, dialogs } = useThingCommands();
  const alarms = useWorstAlarms();
  const columns = useMemo(
    (): Column<Node>[] => [
      nameColumn(),
      markColumn('State', nodeLook),
      markColumn('Worst alarm', ({ id }) => alarms?.[id] && severityLooks[alarms[id]]),
      { header: 'Type', text: (node) => labelOf(productType, node.productType) },
      { header: 'Address', text: ({ address }) => address },
      { header: 'Software', text: ({ softwareVersion }) => softwareVersion, isHidden: true },
      { header: 'Serial number', text: ({ serialNumber }) => serialNumber, isHidden: true },
    ],
    [alarms],
  );
  return (
    <ResourcePage
      {...nodeDrawer}
      icon={Router}
      lead="The SBCs and gateways that calls pass through."
      columns={columns}
      commandsFor={(items) => commandsFor(thingsOf('node', items))}
    >
      <CommandButtons commands={devices.general} />
      {dialogs}
    </ResourcePage>
  );
}

export function VoipPeersPage(): ReactElement {
  const { commandsFor, dialogs } = useThingCommands();
  const nameOf = useNames(namedKinds);
  const trunks = useItems(peerConnections);
  const columns = useMemo((): Column<VoipPeer>[] => {
    const byPeer = groupBy(trunks, ({ voipPeerId }) => voipPeerId);
    return [
      nameColumn(),
      markColumn('State', ({ id }) => voipPeerLook(byPeer.get(id) ?? [])),
      { header: 'Type', text: ({ deviceType }) => labelOf(peerType, deviceType), width: 140 },
      {
        ...linkColumn(
          'Reached through',
          'node',
          ({ id }) => [...new Set(byPeer.get(id)?.map(({ nodeId }) => nodeId))],
          nameOf,
        ),
        flex: 2,
      },
    ];
  }, [trunks, nameOf]);
  return (
    <ResourcePage
      {...voipPeerDrawer}
      icon={Cloud}
      lead="The carriers, PBXs and phones at the edge of the network."
      columns={columns}
      commandsFor={(items) => commandsFor(thingsOf('voipPeer', items))}
    >
      {dialogs}
    </ResourcePage>
  );
}

export function ConnectionsPage(): ReactElement {
  const { commandsFor, meshAll, dialogs } = useThingCommands();
  const nameOf = useNames(namedKinds);
  const columns = useMemo(
    (): Column<Connection>[] => [
      nameColumn(),
      markColumn('State', connectionLook),
      linkColumn('From', 'node', (item) => endsOf(item).sourceNodeId, nameOf),
      linkColumn('To', 'node', (item) => endsOf(item).destinationNodeId, nameOf),
      markColumn('Quality', ({ result }) => gradeLooks[result]),
      numberColumn('Weight', ({ weight }) => weight),
    ],
    [nameOf],
  );
  return (
    <ResourcePage
      {...connectionDrawer}
      icon={Spline}
      lead="The links between nodes. Each carries calls both ways."
      columns={columns}
      commandsFor={(items) => commandsFor(thingsOf('connection', items))}
    >
      <CommandButtons commands={meshAll ? [meshAll] : []} />
      {dialogs}
    </ResourcePage>
  );
}

export function PeerConnectionsPage(): ReactElement {
  const { commandsFor, dialogs } = useThingCommands();
  const nameOf = useNames(namedKinds);
  const columns = useMemo(
    (): Column<PeerConnection>[] => [
      nameColumn(),
      markColumn('State', peerConnectionLook),
      linkColumn('Node', 'node', ({ nodeId }) => nodeId, nameOf),
      linkColumn('VoIP peer', 'voipPeer', ({ voipPeerId }) => voipPeerId, nameOf),
      markColumn('Quality', ({ quality }) => gradeLooks[quality.result]),
      numberColumn('Weight', ({ weight }) => weight),
    ],
    [nameOf],
  );
  return (
    <ResourcePage
      {...peerConnectionDrawer}
      icon={Unplug}
      lead="The trunks by which calls enter and leave: each joins a node to a VoIP peer."
      columns={columns}
      commandsFor={(items) => commandsFor(thingsOf('peerConnection', items))}
    >
      {dialogs}
    </ResourcePage>
  );
}
