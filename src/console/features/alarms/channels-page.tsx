import { CircleAlert, CircleCheck, CircleDashed, CircleOff, Megaphone } from 'lucide-react';
import type { ReactElement } from 'react';
import { channels, channelType, leastSeverity, type Channel } from '../../../contract/alarms/channel.ts';
import { labelOf } from '../../../contract/enumeration.ts';
import { counted, quoted } from '../../../contract/wording.ts';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import type { StatusStyle } from '../../ui/display/status-icon.tsx';
import { nameColumn, numberColumn, statusColumn, timeColumn, type Column } from '../../ui/grid/column.tsx';
import { ChannelForm } from './channel-form.tsx';

function stateOf({ enabled, fault, lastSentAt }: Channel): StatusStyle {
  if (!enabled) return { icon: CircleOff, colour: 'muted', word: 'Off' };
  if (fault !== '') return { icon: CircleAlert, colour: 'critical', word: 'Failing' };
  return lastSentAt === null
    ? { icon: CircleDashed, colour: 'muted', word: 'Nothing sent yet' }
    : { icon: CircleCheck, colour: 'good', word: 'Working' };
}

function filterOf({ minSeverity, nodes, text }: Channel): string {
  return [
    labelOf(leastSeverity, minSeverity) + (minSeverity === 'CRITICAL' ? '' : ' or worse'),
    ...(nodes.length > 0 ? [`on ${counted(nodes.length, 'node')}`] : []),
    ...(text ? [`with ${quoted(text)}`] : []),
  ].join(', ');
}

const columns: Column<Channel>[] = [
  { ...nameColumn(), flex: 1 },
  statusColumn('State', stateOf),
  { header: 'Type', flex: 0.6, text: ({ type }) => labelOf(channelType, type) },
  { header: 'Alarms', text: filterOf },
  timeColumn('Last sent', ({ lastSentAt }) => lastSentAt),
  numberColumn('Waiting', ({ waiting }) => waiting),
  { header: 'Problem', isProse: true, text: ({ enabled, fault }) => (enabled ? fault : '') },
];

export function ChannelsPage(): ReactElement {
  return (
    <ResourcePage
      resource={channels}
      icon={Megaphone}
      lead="Who is told of alarms: by mail, Slack, Teams, PagerDuty, Alertmanager or a webhook."
      columns={columns}
      form={ChannelForm}
      blank={{ type: 'EMAIL' }}
      width={560}
    />
  );
}
