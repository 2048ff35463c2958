import { Button } from '@mui/material';
import { BellOff } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { handleAlarm, type ActiveAlarm } from '../../../contract/alarms/alarm.ts';
import { activeSeverities, severity } from '../../../contract/alarms/classification.ts';
import { codeOf } from '../../../contract/enumeration.ts';
import { useWrite } from '../../api/mutations.ts';
import { useList } from '../../api/queries.ts';
import { activeAlarms } from '../../api/resources.ts';
import { useMay } from '../../api/session.ts';
import { markColumn, timeColumn, type Column } from '../../ui/grid/column.tsx';
import { Grid } from '../../ui/grid/grid.tsx';
import { severityLooks } from '../../ui/looks.ts';
import { Page } from '../../ui/page.tsx';
import { joined } from '../../ui/query-view.tsx';
import { toastError } from '../../ui/toasts.tsx';
import { SeverityFilter, useSeverities } from './severity-filter.tsx';

const columns: Column<ActiveAlarm>[] = [
  {
    ...markColumn('Severity', (alarm) => severityLooks[alarm.severity], 130),
    sortValue: (alarm) => codeOf(severity, alarm.severity),
  },
  timeColumn('Raised', ({ raisedAt }) => raisedAt),
  { header: 'Source', text: ({ source }) => source, width: 130 },
  { header: 'Alarm', text: ({ name }) => name },
  { header: 'Description', text: ({ description }) => description, flex: 2 },
  { header: 'Acknowledged by', text: ({ acknowledgedBy }) => acknowledgedBy ?? '', width: 140 },
];

export function ActiveAlarmsPage(): ReactElement {
  const query = useList(activeAlarms);
  const severities = useSeverities();
  const handle = useWrite(handleAlarm);
  const rows = useMemo(
    () =>
      query.data
        ?.filter((alarm) => severities.length === 0 || severities.includes(alarm.severity))
        .sort((a, b) => b.id - a.id),
    [query.data, severities],
  );
  const button = ({ id, isAcknowledged }: ActiveAlarm): ReactElement => (
    <Button
      onClick={() =>
        handle.mutate({ params: { id }, body: { isAcknowledged: !isAcknowledged } }, { onError: toastError })
      }
    >
      {isAcknowledged ? 'Take back' : 'Acknowledge'}
    </Button>
  );
  return (
    <Page title="Active alarms" lead="What is wrong now. An alarm stays until its cause clears.">
      <Grid
        name="alarms"
        query={joined(rows, [query])}
        columns={columns}
        filters={<SeverityFilter severities={activeSeverities} />}
        isFiltered={severities.length > 0}
        rowActions={useMay(handleAlarm) ? { width: 130, render: button } : undefined}
        empty={{
          icon: BellOff,
          title: 'No active alarms',
          text: 'Alarms from nodes, trunks and other equipment appear here as they are raised.',
        }}
      />
    </Page>
  );
}
