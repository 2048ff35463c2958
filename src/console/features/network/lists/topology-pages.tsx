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
import { ResourcePage } from '../../../domain/resources/resource-page.tsx';
import {
  connectionStyle,
  gradeStyles,
  nodeStyle,
  peerConnectionStyle,
  severityStyles,
  voipPeerStyle,
} from '../../../domain/status/status-styles.ts';
import { CommandButtons } from '../../../ui/controls/command-menu.tsx';
import { linkColumn, statusColumn, nameColumn, numberColumn, type Column } from '../../../ui/grid/column.tsx';
import { useMapElementCommands } from '../commands/use-map-element-commands.tsx';
import { connectionDrawer, nodeDrawer, peerConnectionDrawer, voipPeerDrawer } from '../forms/drawers.tsx';
import { mapElementsOf } from '../model/map-element.ts';

const namedKinds: Kind[] = ['node', 'voipPeer'];

export function NodesPage(): ReactElement {
  const { commandsFor, devices, dialogs } = useMapElementCommands();
  const alarms = useWorstAlarms();
  const columns = useMemo(
    (): Column<Node>[] => [
      nameColumn(),
      statusColumn('State', nodeStyle),
      statusColumn('Worst alarm', ({ id }) => alarms?.[id] && severityStyles[alarms[id]]),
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
      commandsFor={(items) => commandsFor(mapElementsOf('node', items))}
    >
      <CommandButtons commands={devices.general} />
      {dialogs}
    </ResourcePage>
  );
}

export function VoipPeersPage(): ReactElement {
  const { commandsFor, dialogs } = useMapElementCommands();
  const nameOf = useNames(namedKinds);
  const trunks = useItems(peerConnections);
  const columns = useMemo((): Column<VoipPeer>[] => {
    const byPeer = groupBy(trunks, ({ voipPeerId }) => voipPeerId);
    return [
      nameColumn(),
      statusColumn('State', ({ id }) => voipPeerStyle(byPeer.get(id) ?? [])),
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
      commandsFor={(items) => commandsFor(mapElementsOf('voipPeer', items))}
    >
      {dialogs}
    </ResourcePage>
  );
}

export function ConnectionsPage(): ReactElement {
  const { commandsFor, meshAll, dialogs } = useMapElementCommands();
  const nameOf = useNames(namedKinds);
  const columns = useMemo(
    (): Column<Connection>[] => [
      nameColumn(),
      statusColumn('State', connectionStyle),
      linkColumn('From', 'node', (item) => endsOf(item).sourceNodeId, nameOf),
      linkColumn('To', 'node', (item) => endsOf(item).destinationNodeId, nameOf),
      statusColumn('Quality', ({ result }) => gradeStyles[result]),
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
      commandsFor={(items) => commandsFor(mapElementsOf('connection', items))}
    >
      <CommandButtons commands={meshAll ? [meshAll] : []} />
      {dialogs}
    </ResourcePage>
  );
}

export function PeerConnectionsPage(): ReactElement {
  const { commandsFor, dialogs } = useMapElementCommands();
  const nameOf = useNames(namedKinds);
  const columns = useMemo(
    (): Column<PeerConnection>[] => [
      nameColumn(),
      statusColumn('State', peerConnectionStyle),
      linkColumn('Node', 'node', ({ nodeId }) => nodeId, nameOf),
      linkColumn('VoIP peer', 'voipPeer', ({ voipPeerId }) => voipPeerId, nameOf),
      statusColumn('Quality', ({ quality }) => gradeStyles[quality.result]),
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
      commandsFor={(items) => commandsFor(mapElementsOf('peerConnection', items))}
    >
      {dialogs}
    </ResourcePage>
  );
}
