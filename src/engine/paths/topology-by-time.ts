/** The topology at a given time, with the locks of the maintenance windows that are then under way. */
import { idsOf } from '../../contract/collections.ts';
import type { MaintenanceWindow } from '../../contract/topology/maintenance-window.ts';
import type { Configuration } from '../configuration.ts';
import { nextStartOrEnd, windowsUnderWay } from '../time/maintenance.ts';
import { DAY_MS } from '../time/week.ts';
import { kept } from './small-cache.ts';
import { compileTopology, type Topology } from './topology.ts';
import { lockedByWindows } from './window-locks.ts';

export type TopologyByTime = (at: number) => Topology;

/** A time in which no locking window starts or ends. */
interface Span {
  readonly from: number;
  readonly until: number;
  readonly windows: readonly MaintenanceWindow[];
}

function spansOfDay(maintenanceWindows: readonly MaintenanceWindow[], start: number): Span[] {
  const spans: Span[] = [];
  for (let from = start; from < start + DAY_MS;) {
    const until = nextStartOrEnd(maintenanceWindows, from);
    const windows = windowsUnderWay({ maintenanceWindows }, from).map(({ window }) => window);
    spans.push({ from, until, windows });
    from = until;
  }
  return spans;
}

function during(configuration: Configuration, usual: Topology, windows: Span['windows']): Topology {
  const { windowLocks, ...elements } = lockedByWindows(configuration, windows);
  const locked = { ...compileTopology({ ...configuration, ...elements }), windowLocks };
  // Paths run between nodes, so those already found hold for as long as only peer connections are locked.
  return windowLocks.node.size > 0
    ? locked
    : { ...locked, pathFinderFor: (least) => usual.pathFinderFor(least) };
}

/** Undefined if no window locks. Until the next start or end, an answer takes two comparisons. */
export function topologyByTime(configuration: Configuration, usual: Topology): TopologyByTime | undefined {
  const locking = configuration.maintenanceWindows.filter(({ lock }) => lock);
  if (locking.length === 0) return undefined;
  const days = new Map<number, Span[]>();
  const topologies = new Map<string, Topology>();
  let last = { from: 0, until: 0, topology: usual };
  return (at) => {
    if (at >= last.from && at < last.until) return last.topology;
    const start = Math.floor(at / DAY_MS) * DAY_MS;
    const span = kept(days, start, () => spansOfDay(locking, start)).find(({ until }) => at < until);
    if (!span) return usual;
    const { from, until, windows } = span;
    const topology =
      windows.length === 0
        ? usual
        : kept(topologies, idsOf(windows).join(), () => during(configuration, usual, windows));
    last = { from, until, topology };
    return topology;
  };
}
