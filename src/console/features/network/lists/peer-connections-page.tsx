import { Unplug } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import type { Kind } from '../../../../contract/kinds.ts';
import { lockPeerConnections, type PeerConnection } from '../../../../contract/topology/peer-connection.ts';
import { useNames } from '../../../api/names.ts';
import { useMaintenanceMark } from '../../../domain/status/maintenance-marks.ts';
import { gradeStyles, peerConnectionStyle } from '../../../domain/status/status-styles.ts';
import {
  linkColumn,
  linkedNameColumn,
  numberColumn,
  statusColumn,
  type Column,
} from '../../../ui/grid/column.tsx';
import { useMapElementCommands } from '../commands/use-map-element-commands.tsx';
import { peerConnectionDrawer } from '../forms/drawers.tsx';
import { mapElementsOf } from '../model/map-element.ts';
import { FigureListPage } from './figure-list-page.tsx';

const namedKinds: Kind[] = ['node', 'voipPeer'];

const lesser = ['VoIP peer', 'Quality', 'Weight'];

export function PeerConnectionsPage(): ReactElement {
  const { commandsFor, dialogs } = useMapElementCommands();
  const nameOf = useNames(namedKinds);
  const mark = useMaintenanceMark();
  const columns = useMemo(
    (): Column<PeerConnection>[] => [
      linkedNameColumn('peerConnection'),
      statusColumn('State', (trunk) => peerConnectionStyle(mark('peerConnection', trunk))),
      linkColumn('Node', 'node', ({ nodeId }) => nodeId, nameOf),
      linkColumn('VoIP peer', 'voipPeer', ({ voipPeerId }) => voipPeerId, nameOf),
      statusColumn('Quality', ({ quality }) => gradeStyles[quality.result]),
      numberColumn('Weight', ({ weight }) => weight),
    ],
    [nameOf, mark],
  );
  return (
    <FigureListPage
      kind="peerConnection"
      lesser={lesser}
      {...peerConnectionDrawer}
      icon={Unplug}
      lead="The trunks by which calls enter and leave: each joins a node to a VoIP peer."
      columns={columns}
      lock={lockPeerConnections}
      commandsFor={(items) => commandsFor(mapElementsOf('peerConnection', items))}
    >
      {dialogs}
    </FigureListPage>
  );
}
