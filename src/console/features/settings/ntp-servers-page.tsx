import { CircleHelp, Clock, Hourglass, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { MOST_DRIFT_MS, ntpServers, type NtpServer } from '../../../contract/administration/ntp-server.ts';
import { useHasAdditions } from '../../api/capabilities.ts';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { AVAILABLE, UNAVAILABLE } from '../../domain/status/status-styles.ts';
import type { StatusStyle } from '../../ui/display/status-icon.tsx';
import { FieldRow, NumberInput, TextInput } from '../../ui/form/fields.tsx';
import { nameColumn, statusColumn, type Column } from '../../ui/grid/column.tsx';

function clockStyle({ offsetMs, problem, isRefused, pollMinutes }: NtpServer): StatusStyle {
  if (isRefused) return { ...UNAVAILABLE, word: 'Refused' };
  if (Math.abs(offsetMs ?? 0) > MOST_DRIFT_MS)
    return { icon: TriangleAlert, colour: 'major', word: 'Drifted' };
  if (pollMinutes > 1) return { icon: Hourglass, colour: 'muted', word: 'Slowed down' };
  if (offsetMs !== null) return { ...AVAILABLE, word: 'In step' };
  return problem === '' ? { icon: CircleHelp, colour: 'muted', word: 'Not asked yet' } : UNAVAILABLE;
}

const columns: Column<NtpServer>[] = [
  nameColumn(),
  statusColumn('State', clockStyle),
  {
    header: 'Address',
    text: ({ address, port }) => (port === 123 ? address : `${address}, port ${port}`),
    flex: 1.5,
  },
  {
    header: 'Offset',
    text: ({ offsetMs }) =>
      offsetMs === null ? '' : `${offsetMs.toLocaleString('en', { signDisplay: 'exceptZero' })} ms`,
    sortValue: ({ offsetMs }) => offsetMs ?? 0,
    width: 130,
    isNumeric: true,
  },
  { header: 'Problem', text: ({ problem }) => problem, flex: 2.5 },
];

function NtpServerForm(): ReactElement {
  return (
    <>
      <TextInput name="name" label="Name" autoFocus />
      <FieldRow sx={{ gridTemplateColumns: '2fr 1fr' }}>
        <TextInput name="address" label="Address" />
        {useHasAdditions() && <NumberInput name="port" label="Port" />}
      </FieldRow>
    </>
  );
}

export function NtpServersPage(): ReactElement {
  return (
    <ResourcePage
      resource={ntpServers}
      icon={Clock}
      lead="They are asked the time each minute, and drift raises an alarm. The clock is never set."
      columns={columns}
      form={NtpServerForm}
    />
  );
}
