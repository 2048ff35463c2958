import type { UseQueryResult } from '@tanstack/react-query';
import { countActiveAlarms, type SeverityCount } from '../../contract/alarms/alarm.ts';
import { useHasAdditions } from './capabilities.ts';
import { useAnswer } from './queries.ts';

/** Of the active alarms that are not shelved. */
export function useAlarmCounts(): UseQueryResult<SeverityCount[]> {
  return useAnswer('activeAlarm', countActiveAlarms, {
    where: useHasAdditions() ? { isShelved: false } : {},
  });
}
