import { Button, Checkbox, FormControlLabel, useMediaQuery } from '@mui/material';
import { BellOff, CheckCheck } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { handleAlarm } from '../../../contract/alarms/alarm.ts';
import { activeSeverities } from '../../../contract/alarms/classification.ts';
import { useList } from '../../api/queries.ts';
import { activeAlarms } from '../../api/resources.ts';
import { useMay } from '../../api/session.ts';
import { extentInWords } from '../../domain/alarms/alarm-groups.ts';
import { CommandButtons, RowButton, type Command } from '../../ui/controls/command-menu.tsx';
import { useSearchText } from '../../ui/controls/search-box.tsx';
import { UrlSelect } from '../../ui/controls/url-select.tsx';
import { numberColumn, type Column } from '../../ui/grid/column.tsx';
import { Grid } from '../../ui/grid/grid.tsx';
import { EmptyState } from '../../ui/layout/empty-state.tsx';
import { Page, SideBySide } from '../../ui/layout/page.tsx';
import { Muted } from '../../ui/layout/panel.tsx';
import { joined, QueryView } from '../../ui/layout/query-view.tsx';
import { TimeRangePicker } from '../../ui/time-range/time-range-picker.tsx';
import { useSetUrl, useUrlNumber, useUrlText } from '../../ui/url-state.ts';
import { AlarmCards } from './alarm-cards.tsx';
import { alarmColumns } from './alarm-columns.tsx';
import { AlarmPanel } from './alarm-panel.tsx';
import { alarmsIn, alone, handlingInWords, useAlarmRows, views, type AlarmRow } from './alarm-rows.ts';
import { SeverityFilter } from './severity-filter.tsx';
import { useAlarmCommands } from './use-alarm-commands.tsx';

const nameInWords = ({ name, isFlapping }: AlarmRow): string => (isFlapping ? `${name} (flapping)` : name);
const extentOf = ({ group, impact }: AlarmRow): string =>
  [extentInWords(group), impact].filter(Boolean).join(' · ');

/** What an alarm explains and breaks comes before its own description. */
const richerColumns: Record<string, Partial<Column<AlarmRow>>> = {
  Alarm: { text: nameInWords },
  Description: {
    text: (row) => [extentOf(row), row.description].filter(Boolean).join('. '),
    cell: (row) =>
      extentOf(row) === '' ? (
        row.description
      ) : (
        <>
          <b style={{ fontWeight: 560 }}>{extentOf(row)}.</b> <Muted>{row.description}</Muted>
        </>
      ),
  },
};

const columns: Column<AlarmRow>[] = [
  ...alarmColumns<AlarmRow>('Raised').map((column) => ({ ...column, ...richerColumns[column.header] })),
  { ...numberColumn('Count', ({ count }) => count), isMinor: true },
  { header: 'Handled', text: handlingInWords, isMinor: true },
  { header: 'Note', text: ({ note }) => note, isHidden: true },
];

const empty = {
  icon: BellOff,
  title: 'No active alarms',
  text: 'Alarms from nodes, trunks and other equipment appear here as they are raised.',
};

export function ActiveAlarmsPage(): ReactElement {
  const query = useList(activeAlarms);
  const isSearching = useSearchText() !== '';
  const rows = useAlarmRows(query.data, isSearching);
  const openId = useUrlNumber('alarm');
  const setUrl = useSetUrl();
  const isPhone = useMediaQuery((theme) => theme.breakpoints.down('sm'), { noSsr: true });
  const [commandsForAlarms, dialogs] = useAlarmCommands();
  const mayHandle = useMay(handleAlarm);
  const commandsFor = (chosen: readonly AlarmRow[]): Command[] => commandsForAlarms(alarmsIn(chosen));
  const open = (row: AlarmRow): void => setUrl({ alarm: row.id }, 'push');
  const opened = query.data?.find(({ id }) => id === openId);
  const openRow = rows?.find(({ id }) => id === openId) ?? (opened && alone(opened));
  // The grid does the search, so while there is one, "all" is its own "Select all".
  const waiting = isSearching ? [] : alarmsIn(rows ?? []).filter(({ isAcknowledged }) => !isAcknowledged);

  function rowButton(row: AlarmRow): ReactNode {
    const [first] = commandsFor([row]);
    return first && <RowButton label={first.label} onClick={first.run} />;
  }

  const actions = (
    <>
      {!isPhone && <GroupingChoice />}
      {!isPhone && <TimeRangePicker isOwn />}
      <UrlSelect name="show" label="Show" options={views} />
      {mayHandle && waiting.length > 1 && (
        <Button
          variant="outlined"
          startIcon={<CheckCheck />}
          onClick={() => commandsForAlarms(waiting)[0]?.run()}
        >
          Acknowledge all {waiting.length.toLocaleString('en')}
        </Button>
      )}
    </>
  );

  return (
    <Page
      title="Active alarms"
      lead={isPhone ? undefined : 'What is wrong now, causes first. An alarm stays until it clears.'}
      actions={actions}
    >
      <SideBySide>
        {isPhone ? (
          <QueryView query={joined(rows, [query])}>
            {(all) =>
              all.length > 0 ? (
                <AlarmCards rows={all} firstCommandFor={(row) => commandsFor([row])[0]} onOpen={open} />
              ) : (
                <EmptyState {...empty} />
              )
            }
          </QueryView>
        ) : (
          <Grid
            name="alarms"
            freezesWhileReading
            query={joined(rows, [query])}
            columns={columns}
            filters={<SeverityFilter severities={activeSeverities} />}
            isFiltered={(query.data?.length ?? 0) > 0}
            openId={openId}
            onOpen={open}
            bulk={mayHandle ? (chosen) => <CommandButtons commands={commandsFor(chosen)} /> : undefined}
            rowActions={mayHandle && openId === undefined ? { width: 116, render: rowButton } : undefined}
            empty={empty}
          />
        )}
        {openId !== undefined && query.data && (
          <AlarmPanel
            row={openRow}
            cause={query.data.find(({ id }) => id === openRow?.causedBy)}
            commands={openRow ? commandsFor([openRow]) : []}
          />
        )}
      </SideBySide>
      {dialogs}
    </Page>
  );
}

function GroupingChoice(): ReactElement {
  const setUrl = useSetUrl();
  const box = (
    <Checkbox
      checked={useUrlText('grouped') !== 'no'}
      onChange={(_, isOn) => setUrl({ grouped: isOn ? undefined : 'no', page: undefined })}
      sx={{ p: 0.5 }}
    />
  );
  return <FormControlLabel label="Group" control={box} sx={{ ml: 0, mr: 1 }} />;
}
