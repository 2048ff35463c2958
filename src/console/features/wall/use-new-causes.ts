import { useEffect, useEffectEvent, useRef } from 'react';
import type { ActiveAlarm } from '../../../contract/alarms/alarm.ts';
import { newCausesIn, type WallAlarms } from './wall-alarms.ts';

/** `alarms` is undefined until they have been read. What is there at first is not new. */
export function useNewCauses(
  alarms: WallAlarms | undefined,
  onNew: (causes: readonly ActiveAlarm[]) => void,
): void {
  const last = useRef<WallAlarms>(undefined);
  const tell = useEffectEvent(onNew);
  useEffect(() => {
    const causes = alarms && last.current ? newCausesIn(alarms, last.current) : [];
    last.current = alarms;
    if (causes.length > 0) tell(causes);
  }, [alarms]);
}
