import { Router } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { labelOf } from '../../../../contract/enumeration.ts';
import { nodePlatform } from '../../../../contract/topology/node-platform.ts';
import { lockNodes, productType, type Node } from '../../../../contract/topology/node.ts';
import { useHasAdditions } from '../../../api/capabilities.ts';
import { useWorstAlarms } from '../../../canvas/use-graph.ts';
import { useMaintenanceMark } from '../../../domain/status/maintenance-marks.ts';
import { severityStyles } from '../../../domain/status/severity-styles.ts';
import { nodeStyle } from '../../../domain/status/status-styles.ts';
import { CommandButtons } from '../../../ui/controls/command-menu.tsx';
import { linkedNameColumn, statusColumn, type Column } from '../../../ui/grid/column.tsx';
import { useMapElementCommands } from '../commands/use-map-element-commands.tsx';
import { nodeDrawer } from '../forms/drawers.tsx';
import { mapElementsOf } from '../model/map-element.ts';
import { FigureListPage } from './figure-list-page.tsx';
import { UnknownSendersButton } from './unknown-senders.tsx';

export const platformColumn: Column<Node> = {
  header: 'Platform',
  text: ({ platform }) => labelOf(nodePlatform, platform),
};

const lesser = ['Platform', 'Type', 'Address'];

export function NodesPage(): ReactElement {
  const { commandsFor, devices, dialogs } = useMapElementCommands();
  const alarms = useWorstAlarms();
  const hasAdditions = useHasAdditions();
  const mark = useMaintenanceMark();
  const columns = useMemo(
    (): Column<Node>[] => [
      linkedNameColumn('node'),
      statusColumn('State', (node) => nodeStyle(mark('node', node))),
      statusColumn('Worst alarm', ({ id }) => alarms?.[id] && severityStyles[alarms[id]]),
      ...(hasAdditions ? [platformColumn] : []),
      { header: 'Type', text: (node) => labelOf(productType, node.productType) },
      { header: 'Address', text: ({ address }) => address },
      { header: 'Software', text: ({ softwareVersion }) => softwareVersion, isHidden: true },
      { header: 'Serial number', text: ({ serialNumber }) => serialNumber, isHidden: true },
    ],
    [alarms, hasAdditions, mark],
  );
  return (
    <FigureListPage
      kind="node"
      lesser={lesser}
      {...nodeDrawer}
      icon={Router}
      lead="The SBCs and gateways that calls pass through."
      columns={columns}
      lock={lockNodes}
      commandsFor={(items) => commandsFor(mapElementsOf('node', items))}
    >
      <UnknownSendersButton />
      <CommandButtons commands={devices.general} />
      {dialogs}
    </FigureListPage>
  );
}
