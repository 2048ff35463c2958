import { Cloud } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { groupBy } from '../../../../contract/collections.ts';
import { labelOf } from '../../../../contract/enumeration.ts';
import type { Kind } from '../../../../contract/kinds.ts';
import { peerConnections } from '../../../../contract/topology/peer-connection.ts';
import { peerType, type VoipPeer } from '../../../../contract/topology/voip-peer.ts';
import { useNames } from '../../../api/names.ts';
import { useItems } from '../../../api/queries.ts';
import { useMaintenanceMark } from '../../../domain/status/maintenance-marks.ts';
import { voipPeerStyle } from '../../../domain/status/status-styles.ts';
import { linkColumn, linkedNameColumn, statusColumn, type Column } from '../../../ui/grid/column.tsx';
import { useMapElementCommands } from '../commands/use-map-element-commands.tsx';
import { voipPeerDrawer } from '../forms/drawers.tsx';
import { mapElementsOf } from '../model/map-element.ts';
import { FigureListPage } from './figure-list-page.tsx';

const namedKinds: Kind[] = ['node'];

const lesser = ['Reached through'];

export function VoipPeersPage(): ReactElement {
  const { commandsFor, dialogs } = useMapElementCommands();
  const nameOf = useNames(namedKinds);
  const trunks = useItems(peerConnections);
  const mark = useMaintenanceMark();
  const columns = useMemo((): Column<VoipPeer>[] => {
    const byPeer = groupBy(
      trunks.map((trunk) => mark('peerConnection', trunk)),
      ({ voipPeerId }) => voipPeerId,
    );
    return [
      linkedNameColumn('voipPeer'),
      statusColumn('State', ({ id }) => voipPeerStyle(byPeer.get(id) ?? [])),
      { header: 'Type', text: ({ deviceType }) => labelOf(peerType, deviceType), flex: 0.7 },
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
  }, [trunks, nameOf, mark]);
  return (
    <FigureListPage
      kind="voipPeer"
      lesser={lesser}
      {...voipPeerDrawer}
      icon={Cloud}
      lead="The carriers, PBXs and phones at the edge of the network."
      columns={columns}
      commandsFor={(items) => commandsFor(mapElementsOf('voipPeer', items))}
    >
      {dialogs}
    </FigureListPage>
  );
}
