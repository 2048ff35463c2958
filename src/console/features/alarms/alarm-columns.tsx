import type { AlarmRecord } from '../../../contract/alarms/alarm.ts';
import { severity } from '../../../contract/alarms/classification.ts';
import { codeOf } from '../../../contract/enumeration.ts';
import { severityStyles } from '../../domain/status/severity-styles.ts';
import { statusColumn, timeColumn, type Column } from '../../ui/grid/column.tsx';

/** The columns that the active alarms and the history share. */
export function alarmColumns<Row extends AlarmRecord>(timeHeader: string): Column<Row>[] {
  return [
    {
      ...statusColumn('Severity', (alarm) => severityStyles[alarm.severity]),
      sortValue: (alarm) => codeOf(severity, alarm.severity),
    },
    { ...timeColumn(timeHeader, ({ raisedAt }) => raisedAt), isMinor: true },
    { header: 'Source', text: ({ source }) => source, flex: 1.6 },
    { header: 'Alarm', text: ({ name }) => name, flex: 2.4 },
    { header: 'Description', text: ({ description }) => description, flex: 6, isProse: true, isMinor: true },
    { header: 'Identifier', text: ({ identifier }) => identifier, isHidden: true },
  ];
}
