import { Box, Button, FormControlLabel, Stack, Switch } from '@mui/material';
import { GitCompareArrows } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link as RouterLink } from 'react-router';
import {
  compareCallFile,
  compareReportedCalls,
  type Comparison,
} from '../../../contract/calls/comparison.ts';
import { routingGroups } from '../../../contract/routing/routing-group.ts';
import { useAnswer, useList } from '../../api/queries.ts';
import { UrlPicker, useUrlIds } from '../../domain/inputs/url-picker.tsx';
import { FileDrop } from '../../ui/files/file-drop.tsx';
import { EmptyState } from '../../ui/layout/empty-state.tsx';
import { Frame, Page } from '../../ui/layout/page.tsx';
import { QueryView } from '../../ui/layout/query-view.tsx';
import { TimeRangePicker } from '../../ui/time-range/time-range-picker.tsx';
import { useTimeRange } from '../../ui/time-range/time-range.ts';
import { useSetUrl, useUrlText } from '../../ui/url-state.ts';
import { chosenFrom, useChosenFile } from './comparison-chosen-file.ts';
import { ComparisonDifferences } from './comparison-differences.tsx';
import { ComparisonFile } from './comparison-file.tsx';
import { ComparisonSummary } from './comparison-summary.tsx';
import { useUnlocking } from './comparison-unlocking.tsx';

const RANGE = { usual: '7d' } as const;
/** No event tells of a reported call, and someone who has just set up reporting is waiting for the first. */
const WAITING_MS = 3000;

function isEmpty({ calls, notCompared, file }: Comparison): boolean {
  return calls === 0 && notCompared.length === 0 && !file;
}

export function ComparePage(): ReactElement {
  const [chosen, setChosen] = useChosenFile();
  const setUrl = useSetUrl();
  const range = useTimeRange(RANGE);
  const [nodeId] = useUrlIds('node');
  const groups = useList(routingGroups);
  const hasLocked = groups.data?.some(({ adminState }) => adminState === 'LOCKED') ?? false;
  const includeLocked = useUrlText('locked') !== 'no';
  const unlocking = useUnlocking();

  const reported = useAnswer(
    'routingGroup',
    compareReportedCalls,
    { params: { includeLocked, nodeId, ...range } },
    {
      enabled: !chosen,
      gcTime: 0,
      refetchInterval: ({ state: { data } }) => (data && isEmpty(data) ? WAITING_MS : false),
    },
  );
  const timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const upload = {
    params: { includeLocked, nodeId, timeZone, sheet: chosen?.sheet, dateOrder: chosen?.dateOrder },
    body: chosen?.file,
    // All files look alike in a query's key.
    chosenAt: chosen?.chosenAt,
  };
  const ofFile = useAnswer('routingGroup', compareCallFile, upload, { enabled: Boolean(chosen), gcTime: 0 });
  const query = chosen ? ofFile : reported;
  const isLoading = query.isPlaceholderData;

  const drop = (
    <FileDrop
      label="Drop a file of past calls here"
      hint="CSV, a workbook, or a Mediant’s CDR log"
      onFile={(file) => setChosen(chosenFrom(file))}
    />
  );
  const actions = (
    <>
      {hasLocked && (
        <FormControlLabel
          label="Include locked groups"
          control={
            <Switch
              checked={includeLocked}
              onChange={(_, isOn) => setUrl({ locked: isOn ? undefined : 'no' })}
            />
          }
        />
      )}
      <UrlPicker name="node" kind="node" label="Node" width={180} />
      {!chosen && <TimeRangePicker {...RANGE} />}
    </>
  );

  return (
    <Page title="Compare" lead="Where past calls went, and where they would go." actions={actions}>
      {chosen && (
        <ComparisonFile
          chosen={chosen}
          reading={isLoading ? undefined : ofFile.data?.file}
          timeZone={timeZone}
          onChange={setChosen}
        />
      )}
      <QueryView query={query}>
        {(comparison) =>
          isEmpty(comparison) ? (
            <Frame sx={{ overflowY: 'auto' }}>
              <EmptyState
                icon={GitCompareArrows}
                title="No calls to compare in this time"
                text="Have a node send its CDRs or RADIUS accounting here, while it still routes calls by itself. Its guide has the settings."
              >
                <Button variant="outlined" component={RouterLink} to="/connect">
                  Connect a node
                </Button>
                <Box sx={{ mt: 2, width: 'min(420px, 100%)' }}>{drop}</Box>
              </EmptyState>
            </Frame>
          ) : (
            <Stack aria-busy={isLoading} sx={{ flex: 1, minHeight: 0, gap: 1.5, overflowY: 'auto' }}>
              <Stack direction={{ md: 'row' }} sx={{ gap: 1.5 }}>
                <ComparisonSummary comparison={comparison} isLoading={isLoading} />
                {!chosen && <Box sx={{ display: 'grid', width: { md: 320 } }}>{drop}</Box>}
              </Stack>
              {comparison.lockedGroups.map(unlocking.noticeOf)}
              {comparison.calls > 0 && (
                <Stack sx={{ flex: 1, minHeight: 260 }}>
                  <ComparisonDifferences query={query} />
                </Stack>
              )}
            </Stack>
          )
        }
      </QueryView>
      {unlocking.previewAndUndo}
    </Page>
  );
}
