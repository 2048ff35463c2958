import { Spline } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import type { Kind } from '../../../../contract/kinds.ts';
import { endsOf, type Connection } from '../../../../contract/topology/connection.ts';
import { useNames } from '../../../api/names.ts';
import { ResourcePage } from '../../../domain/resources/resource-page.tsx';
import { connectionStyle, gradeStyles } from '../../../domain/status/status-styles.ts';
import { CommandButtons } from '../../../ui/controls/command-menu.tsx';
import { linkColumn, statusColumn, nameColumn, numberColumn, type Column } from '../../../ui/grid/column.tsx';
import { useMapElementCommands } from '../commands/use-map-element-commands.tsx';
import { connectionDrawer } from '../forms/drawers.tsx';
import { mapElementsOf } from '../model/map-element.ts';

const namedKinds: Kind[] = ['node'];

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
