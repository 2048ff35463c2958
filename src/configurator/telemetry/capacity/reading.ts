import { sql } from 'kysely';
import type { ElementLoad } from '../../../contract/limits/load.ts';
import type { SharedCounts } from '../../../contract/routers/link.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import {
  capacitiesIn,
  elementKey,
  type Capacities,
  type ElementKey,
} from '../../../engine/limits/capacities.ts';
import type { Counts } from '../../../engine/limits/counts.ts';
import type { CallDatabase } from '../../platform/database/call-tables.ts';
import { lapsedUpTo } from './phases.ts';

/** Every router has handed over its calls of a second that ended this long ago. */
const SETTLED_MS = 500;

interface Load {
  readonly calls: number;
  readonly started: number;
}

interface Reading {
  /** The router's last batch that these counts include. */
  readonly batchKey: string;
  /** The one whose calls `started` counts. */
  readonly second: number;
  readonly capacities: Capacities;
  readonly loadOf: (key: ElementKey) => Load;
}

const NONE: Load = { calls: 0, started: 0 };

async function read(
  db: CallDatabase,
  configuration: Configuration,
  now: number,
  routerId = 0,
): Promise<Reading> {
  const second = Math.floor((now - SETTLED_MS) / 1000) - 1;
  const capacities = capacitiesIn(configuration);
  if (capacities.size === 0) return { batchKey: '', second, capacities, loadOf: () => NONE };
  // One statement, so that the batch's key and the counts are of the same moment. A row is below 0 only where a call
  // was taken back from one that had already been deleted, or that was never written by an earlier release.
  const { rows } = await sql<Load & { element: number; batchKey: string | null }>`
    select "element", null as "batchKey",
      cast(sum(case when "phase" = 'STARTED' then 0 else "calls" end) as integer) as "calls",
      cast(sum(case when "phase" = 'STARTED' then "calls" else 0 end) as integer) as "started"
    from "callLoad"
    where "calls" > 0 and (
      ("phase" = 'SETTING_UP' and "start" > ${lapsedUpTo('SETTING_UP', configuration, now)})
      or ("phase" = 'UP' and "start" > ${lapsedUpTo('UP', configuration, now)})
      or ("phase" = 'STARTED' and "start" = ${second}))
    group by "element"
    union all select 0, "batchKey", 0, 0 from "batchProgress" where "routerId" = ${routerId}`.execute(db);

  const loads = new Map<ElementKey, Load>(rows.map((row) => [row.element, row]));
  for (const { id, voipPeerId } of configuration.peerConnections) {
    const own = loads.get(elementKey('peerConnection', id));
    if (!own || voipPeerId === null) continue;
    const key = elementKey('voipPeer', voipPeerId);
    const { calls, started } = loads.get(key) ?? NONE;
    loads.set(key, { calls: calls + own.calls, started: started + own.started });
  }
  const batchKey = rows.find((row) => row.batchKey !== null)?.batchKey ?? '';
  return { batchKey, second, capacities, loadOf: (key) => loads.get(key) ?? NONE };
}

/** Each element that has a limit. */
export async function readLoads(
  db: CallDatabase,
  configuration: Configuration,
  now = Date.now(),
): Promise<ElementLoad[]> {
  const { capacities, loadOf } = await read(db, configuration, now);
  return [...capacities].map(([key, element]) => {
    const { calls, started } = loadOf(key);
    return { ...element, calls, callsPerSecond: started };
  });
}

/** For test route. */
export async function readCounts(db: CallDatabase, configuration: Configuration): Promise<Counts> {
  const { loadOf } = await read(db, configuration, Date.now());
  return { callsOn: (key) => loadOf(key).calls, callsPerSecondOn: (key) => loadOf(key).started };
}

export async function readSharedCounts(
  db: CallDatabase,
  configuration: Configuration,
  routerId: number,
): Promise<SharedCounts> {
  const { batchKey, second, capacities, loadOf } = await read(db, configuration, Date.now(), routerId);
  const elements = [...capacities.keys()].flatMap((key): SharedCounts['elements'] => {
    const { calls, started } = loadOf(key);
    return calls + started > 0 ? [[key, calls, started]] : [];
  });
  return { batchKey, second, elements };
}
