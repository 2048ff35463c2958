import { Unplug } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import type { Kind } from '../../../../contract/kinds.ts';
import type { PeerConnection } from '../../../../contract/topology/peer-connection.ts';
import { useNames } from '../../../api/names.ts';
import { ResourcePage } from '../../../domain/resources/resource-page.tsx';
import { gradeStyles, peerConnectionStyle } from '../../../domain/status/status-styles.ts';
import { linkColumn, statusColumn, nameColumn, numberColumn, type Column } from '../../../ui/grid/column.tsx';
import { useMapElementCommands } from '../commands/use-map-element-commands.tsx';
import { peerConnectionDrawer } from '../forms/drawers.tsx';
import { mapElementsOf } from '../model/map-element.ts';

const namedKinds: Kind[] = ['node', 'voipPeer'];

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
