import { Box } from '@mui/material';
import { Gauge } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { nounOf } from '../../../contract/kinds.ts';
import { fullestFirst, percentInUse, type ElementLoad } from '../../../contract/limits/load.ts';
import { capacityKind } from '../../../contract/topology/capacity.ts';
import { peerConnections } from '../../../contract/topology/peer-connection.ts';
import { capitalized } from '../../../contract/wording.ts';
import { elementKey } from '../../../engine/limits/capacities.ts';
import { useLoads } from '../../api/capacity.ts';
import { useMay } from '../../api/session.ts';
import { CapacityMeter } from '../../domain/capacity/capacity-meter.tsx';
import { callsInWords, loadStyle, rateInWords } from '../../domain/capacity/load-styles.ts';
import { peakInWords, useDayPeaks } from '../../domain/capacity/use-day-peaks.ts';
import { Picker, useChoices } from '../../domain/inputs/picker.tsx';
import { compactInput } from '../../ui/controls/search-box.tsx';
import { ItemLink } from '../../ui/display/item-link.tsx';
import { useEditor } from '../../ui/drawer/editing.ts';
import { nameColumn, statusColumn, type Column } from '../../ui/grid/column.tsx';
import { Grid } from '../../ui/grid/grid.tsx';
import { Page } from '../../ui/layout/page.tsx';
import { CapacityDrawer } from './capacity-drawer.tsx';

/** Elements of different kinds can have one id, so a row has its own. */
interface Row {
  readonly id: number;
  readonly name: string;
  readonly load: ElementLoad;
}

function ElementPicker(): ReactElement {
  const { edit } = useEditor();
  return (
    <Box sx={{ width: 300, ...compactInput, '& .MuiInputBase-root.MuiInputBase-root': { py: 0 } }}>
      <Picker
        choices={useChoices(capacityKind.options)}
        chosen={[]}
        onChange={([chosen]) => chosen && edit(chosen.kind, chosen.id)}
        input={{ placeholder: 'Set a limit on…' }}
      />
    </Box>
  );
}

export function CapacityPage(): ReactElement {
  const query = useLoads();
  const { edit } = useEditor();
  const mayEdit = useMay(peerConnections.update);
  const rows = useMemo(
    () =>
      query.data &&
      fullestFirst(query.data).map((load) => ({ id: elementKey(load.kind, load.id), name: load.name, load })),
    [query.data],
  );
  const peakOf = useDayPeaks(query.data ?? []);
  const columns = useMemo(
    (): Column<Row>[] => [
      { ...nameColumn(), cell: ({ load: { kind, id, name } }) => <ItemLink {...{ kind, id, name }} /> },
      { header: 'Kind', text: ({ load }) => capitalized(nounOf(load.kind)), flex: 0.7, isMinor: true },
      { ...statusColumn('State', ({ load }) => loadStyle(load)), width: 130 },
      {
        header: 'Calls now',
        width: 280,
        text: ({ load }) => callsInWords(load),
        cell: ({ load }) => (
          <Box sx={{ width: 250 }}>
            <CapacityMeter load={load} />
          </Box>
        ),
        sortValue: ({ load }) => percentInUse(load),
      },
      {
        header: 'Calls a second',
        flex: 0.5,
        isNumeric: true,
        text: ({ load }) => rateInWords(load),
        sortValue: ({ load }) => load.callsPerSecond,
      },
      {
        header: 'Peak, last day',
        flex: 0.5,
        isNumeric: true,
        text: ({ load }) => peakInWords(peakOf(load)),
        sortValue: ({ load }) => peakOf(load).value,
      },
    ],
    [peakOf],
  );
  const picker = mayEdit && <ElementPicker />;
  return (
    <Page
      title="Capacity"
      lead="The peer connections, VoIP peers and nodes that have a limit, the fullest first."
      actions={rows?.length !== 0 && picker}
    >
      <Grid
        name="limits"
        query={{ ...query, data: rows }}
        columns={columns}
        onOpen={({ load }) => edit(load.kind, load.id)}
        empty={{
          icon: Gauge,
          title: 'Nothing has a limit',
          text: 'A peer connection, a VoIP peer or a node can be limited to so many calls at once, or so many new calls a second. While it is full, calls take their next route.',
          children: picker,
        }}
      />
      <CapacityDrawer />
    </Page>
  );
}
