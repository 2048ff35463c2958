import { Wrench } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { labelOf } from '../../../contract/enumeration.ts';
import type { NamedReference } from '../../../contract/kinds.ts';
import { maintenanceWindows, repeat } from '../../../contract/topology/maintenance-window.ts';
import { useWindowClock, useWindows } from '../../api/maintenance.ts';
import { useNames } from '../../api/names.ts';
import { useList } from '../../api/queries.ts';
import { DrainStatus, windowElementKinds } from '../../domain/maintenance/drain-view.tsx';
import { isDraining } from '../../domain/maintenance/drain.ts';
import { useEndWindow } from '../../domain/maintenance/use-end-window.ts';
import { windowDrawer } from '../../domain/maintenance/window-form.tsx';
import {
  elementsIn,
  inOrderOfTime,
  occurrenceInWords,
  windowStyles,
  type TimedWindow,
} from '../../domain/maintenance/window-state.ts';
import { ResourceRowsPage } from '../../domain/resources/resource-page.tsx';
import { RowButton } from '../../ui/controls/command-menu.tsx';
import { ItemLinks } from '../../ui/display/item-link.tsx';
import { nameColumn, statusColumn, type Column } from '../../ui/grid/column.tsx';

const MOST_LINKS = 20;

const timeColumn: Column<TimedWindow> = {
  header: 'When',
  flex: 1.5,
  text: ({ occurrence }) => occurrenceInWords(occurrence),
  sortValue: ({ occurrence }) => occurrence.from,
  exported: ({ occurrence: { from, until } }) =>
    [from, until].map((time) => new Date(time).toISOString()).join('/'),
};

function UnderWay({ window }: { readonly window: TimedWindow }): ReactElement {
  const end = useEndWindow();
  return (
    <span style={{ display: 'flex', flexWrap: 'wrap', alignItems: 'center', columnGap: 4 }}>
      {isDraining(window) && <DrainStatus window={window} />}
      {end && <RowButton label="End now" onClick={() => end(window)} />}
    </span>
  );
}

const underWayColumn: Column<TimedWindow> = {
  header: 'Now',
  width: 256,
  text: () => '',
  cell: (window) => window.state === 'underWay' && <UnderWay window={window} />,
};

export function MaintenanceWindowsPage(): ReactElement {
  const query = useList(maintenanceWindows);
  const now = useWindowClock(useWindows());
  const rows = useMemo(() => query.data && inOrderOfTime(query.data, now), [query.data, now]);
  const isAnyUnderWay = rows?.[0]?.state === 'underWay';
  const nameOf = useNames(windowElementKinds);
  const columns = useMemo((): Column<TimedWindow>[] => {
    const namedIn = (window: TimedWindow): NamedReference[] =>
      elementsIn(window).map(({ kind, id }) => ({ kind, id, name: nameOf(kind, id) }));
    return [
      nameColumn(),
      statusColumn('State', ({ state }) => windowStyles[state]),
      ...(isAnyUnderWay ? [underWayColumn] : []),
      timeColumn,
      {
        header: 'Repeat',
        isMinor: true,
        text: (window) => (window.repeat === 'NEVER' ? '' : labelOf(repeat, window.repeat)),
      },
      { header: 'Locks', isMinor: true, flex: 0.3, text: ({ lock }) => (lock ? 'Yes' : 'No') },
      {
        header: 'Elements',
        text: (window) =>
          namedIn(window)
            .map(({ name }) => name)
            .join(', '),
        cell: (window) => <ItemLinks items={namedIn(window).slice(0, MOST_LINKS)} />,
      },
      { header: 'Reason', isProse: true, isHidden: true, text: ({ reason }) => reason },
    ];
  }, [nameOf, isAnyUnderWay]);

  return (
    <ResourceRowsPage
      {...windowDrawer()}
      query={{ ...query, data: rows }}
      icon={Wrench}
      lead="Planned work on nodes and peer connections. Meanwhile their alarms are quiet, and they can be locked."
      columns={columns}
    />
  );
}
