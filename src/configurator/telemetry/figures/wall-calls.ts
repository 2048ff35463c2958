import { pick } from '../../../contract/collections.ts';
import type { WallCalls, WallTrunk } from '../../../contract/statistics/figures.ts';
import { secondsIn } from '../../../contract/statistics/report.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import type { CallDatabase } from '../../platform/database/call-tables.ts';
import { readSeries, readTotals, type FigureQuery } from './reading.ts';

const INTERVALS = 12;
const SHOWN = ['attempts', 'completed', 'asr', 'peak'] as const;

function lastHour(now: number): Omit<FigureQuery, 'kind'> {
  return { direction: 'out', from: now - secondsIn.HOUR, until: now, now };
}

/** Only what the wall shows, since a display link may read it. */
export async function readWallCalls(
  db: CallDatabase,
  configuration: Configuration,
  now: number,
): Promise<WallCalls> {
  const query: FigureQuery = { kind: 'network', ids: [0], ...lastHour(now) };
  const [[totals], { series }] = await Promise.all([
    readTotals(db, configuration, query),
    readSeries(db, query, INTERVALS),
  ]);
  if (!totals) throw new Error('The network has no figures.');
  const points = series[0]?.points.slice(0, INTERVALS) ?? [];
  return { ...pick(totals, [...SHOWN, 'active']), trend: points.map((point) => pick(point, SHOWN)) };
}

export async function readWallTrunks(
  db: CallDatabase,
  configuration: Configuration,
  now: number,
): Promise<WallTrunk[]> {
  const totals = await readTotals(db, configuration, { kind: 'peerConnection', ...lastHour(now) });
  return totals.map((one) =>
    pick(one, ['id', 'active', 'attempts', 'completed', 'answered', 'asr', 'ner', 'mos']),
  );
}
