import { activeAlarm, listActiveAlarms } from '../../contract/alarms/alarm.ts';
import { listClusters } from '../../contract/topology/cluster.ts';

export const activeAlarms = { kind: 'activeAlarm', list: listActiveAlarms, item: activeAlarm } as const;

export const clusters = { kind: 'cluster', list: listClusters } as const;
