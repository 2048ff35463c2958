import { Alert, Box, Stack, Tab, Tabs, ToggleButton, ToggleButtonGroup } from '@mui/material';
import { CircleCheck, CircleMinus, TableProperties, TriangleAlert } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import { countOfChanges } from '../../../contract/change-summary.ts';
import type { Fidelity, ImportResult, ImportRow } from '../../../contract/importing/import.ts';
import { ChangeSummaryView } from '../../domain/impact/change-summary-view.tsx';
import { StatusIcon, type StatusStyle } from '../../ui/display/status-icon.tsx';
import { statusColumn, type Column } from '../../ui/grid/column.tsx';
import { Grid } from '../../ui/grid/grid.tsx';
import { Frame } from '../../ui/layout/page.tsx';
import { joined } from '../../ui/layout/query-view.tsx';

const fidelityStyles: Record<Fidelity, StatusStyle> = {
  EXACT: { icon: CircleCheck, colour: 'good', word: 'Exact' },
  APPROXIMATE: { icon: TriangleAlert, colour: 'minor', word: 'Approximate' },
  LEFT_OUT: { icon: CircleMinus, colour: 'major', word: 'Left out' },
};

type NumberedRow = ImportRow & { readonly id: number };

const columns: Column<NumberedRow>[] = [
  { header: 'Table', neverShrinks: true, text: ({ table }) => table },
  { header: 'Row', flex: 0.3, text: ({ row }) => row, sortValue: ({ id }) => id },
  { header: 'Name', text: ({ name }) => name },
  statusColumn('Result', ({ fidelity }) => fidelityStyles[fidelity]),
  { header: 'Reason', isProse: true, flex: 4, text: ({ reason }) => reason },
];

function SourceRows({ rows }: { readonly rows: readonly ImportRow[] }): ReactElement {
  const [only, setOnly] = useState<Fidelity | null>(null);
  const shown = useMemo(
    () =>
      rows
        .map((row, index) => ({ ...row, id: index + 1 }))
        .filter(({ fidelity }) => (only ?? fidelity) === fidelity),
    [rows, only],
  );
  const filters = (
    <ToggleButtonGroup
      exclusive
      size="small"
      aria-label="Show only"
      value={only}
      onChange={(_, value: Fidelity | null) => setOnly(value)}
    >
      {Object.entries(fidelityStyles).map(([fidelity, style]) => (
        <ToggleButton key={fidelity} value={fidelity}>
          <StatusIcon
            {...style}
            word={`${rows.filter((row) => row.fidelity === fidelity).length} ${style.word.toLowerCase()}`}
          />
        </ToggleButton>
      ))}
    </ToggleButtonGroup>
  );
  return (
    <Grid
      name="source rows"
      query={joined(shown, [])}
      columns={columns}
      filters={filters}
      isFiltered={only !== null}
      empty={{
        icon: TableProperties,
        title: 'No routing rows',
        text: 'The source has no row of a routing table.',
      }}
    />
  );
}

/** Each row of the source with what became of it, and the items that the import touches. */
export function ImportReport({
  result,
  isDone,
}: {
  readonly result: ImportResult;
  readonly isDone: boolean;
}): ReactElement {
  const [tab, setTab] = useState<'rows' | 'changes'>('rows');
  return (
    <>
      {result.warnings.length > 0 && (
        <Alert severity="warning" role="note" sx={{ flexShrink: 0 }}>
          <Stack
            component="ul"
            tabIndex={0}
            sx={{ maxHeight: 120, overflowY: 'auto', gap: 0.5, m: 0, p: 0, listStyle: 'none' }}
          >
            {[...new Set(result.warnings)].map((warning) => (
              <li key={warning}>{warning}</li>
            ))}
          </Stack>
        </Alert>
      )}
      <Tabs value={tab} onChange={(_, value: typeof tab) => setTab(value)} sx={{ flexShrink: 0 }}>
        <Tab value="rows" label={`Source rows (${result.rows.length})`} />
        <Tab
          value="changes"
          label={`${isDone ? 'What changed' : 'What changes'} (${countOfChanges(result)})`}
        />
      </Tabs>
      {tab === 'rows' ? (
        <SourceRows rows={result.rows} />
      ) : (
        <Frame>
          <Box sx={{ p: 2, overflowY: 'auto' }} tabIndex={0}>
            <ChangeSummaryView changes={result} isDone={isDone} />
          </Box>
        </Frame>
      )}
    </>
  );
}
