import { useQuery } from '@tanstack/react-query';
import { useEffect, useMemo, useState } from 'react';
import { maintenanceWindows, type MaintenanceWindow } from '../../contract/topology/maintenance-window.ts';
import { nextStartOrEnd, windowsUnderWay, type WindowUnderWay } from '../../engine/time/maintenance.ts';
import { useOffers } from './capabilities.ts';
import { listOptions } from './queries.ts';
import { useScope } from './scope.ts';

const NONE: never[] = [];

/** One long timer would overflow after 24 days, and stand still while the computer sleeps. */
const LOOK_AGAIN_MS = 1000;

/** None in a plan, or on a server that has no windows. */
export function useWindows(): readonly MaintenanceWindow[] {
  const { isPlan } = useScope();
  const enabled = useOffers(maintenanceWindows.list) && !isPlan;
  const { data } = useQuery({ ...listOptions(maintenanceWindows), enabled });
  return enabled && data ? data : NONE;
}

/** A time since which none of the windows has started or ended. No event tells of either. */
export function useWindowClock(windows: readonly MaintenanceWindow[]): number {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const next = nextStartOrEnd(windows, now);
    if (next === Infinity) return undefined;
    const look = (): void => {
      if (Date.now() >= next) setNow(Date.now());
    };
    look();
    const timer = setInterval(look, LOOK_AGAIN_MS);
    return () => clearInterval(timer);
  }, [windows, now]);
  return now;
}

export function useWindowsUnderWay(): readonly WindowUnderWay[] {
  const windows = useWindows();
  const now = useWindowClock(windows);
  return useMemo(() => {
    const underWay = windowsUnderWay({ maintenanceWindows: windows }, now);
    return underWay.length > 0 ? underWay : NONE;
  }, [windows, now]);
}
