import { sql, type AliasedRawBuilder, type SelectQueryBuilder } from 'kysely';
import { getOrCreate, groupBy, pick } from '../../../contract/collections.ts';
import type {
  ElementFigures,
  FigureKind,
  Figures,
  FigureSeries,
} from '../../../contract/statistics/figures.ts';
import { secondsIn } from '../../../contract/statistics/report.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import type { CallDatabase } from '../../platform/database/call-tables.ts';
import type { FigureTables, StoredKind } from '../../platform/database/figure-tables.ts';
import {
  bucketsCovering,
  bucketSizes,
  ceilTo,
  floorTo,
  smallestSizeAt,
  type BucketRun,
  type Kept,
} from './bucket-sizes.ts';
import { figuresOf, noSums, sumNames } from './sums.ts';

/** Reads the roll-ups. Times are in seconds since 1970. */

export interface FigureQuery {
  readonly kind: FigureKind;
  readonly direction: 'in' | 'out';
  /** Without them, all that have any figure. */
  readonly ids?: readonly number[] | undefined;
  readonly from: number;
  readonly until: number;
  readonly now: number;
}

const intervals = [1, 2, 5, 15, 30, 60, 120, 180, 360, 720, 1440].map((minutes) => minutes * 60);

function storedKindOf(kind: FigureKind, direction: FigureQuery['direction']): StoredKind {
  return direction === 'in' && (kind === 'peerConnection' || kind === 'voipPeer') ? `${kind}In` : kind;
}

type Rows<Selected = object> = SelectQueryBuilder<
  { bucket: FigureTables['figure'] & FigureTables['figureFailure'] },
  'bucket',
  Selected
>;

/** Each run is a condition of its own on the table's index. */
export function rowsIn(
  db: CallDatabase,
  table: 'figure' | 'figureFailure',
  kinds: readonly StoredKind[],
  runs: readonly BucketRun[],
  ids: readonly number[] | undefined,
): Rows {
  const all = db.selectFrom(`${table} as bucket`) as unknown as Rows;
  const rows = all.where((row) =>
    row.or(
      runs.map(({ seconds, from, until }) =>
        row.and([
          row('seconds', '=', seconds),
          row('kind', 'in', kinds),
          row('start', '>=', from),
          row('start', '<', until),
        ]),
      ),
    ),
  );
  return ids ? rows.where('element', 'in', ids) : rows;
}

export const sumOf = <Name extends string>(name: Name): AliasedRawBuilder<number, Name> =>
  sql<number>`cast(sum(${sql.ref(name)}) as double precision)`.as(name);

/** By element, and then by the start of each interval. Without an interval, the whole period is at 0. */
export async function figuresByInterval(
  db: CallDatabase,
  { kind, direction, ids }: Pick<FigureQuery, 'kind' | 'direction' | 'ids'>,
  runs: readonly BucketRun[],
  interval?: number,
): Promise<Map<number, Map<number, Figures>>> {
  const stored = storedKindOf(kind, direction);
  const time = (
    interval === undefined ? sql<number>`0` : sql<number>`start - start % ${sql.lit(interval)}`
  ).as('time');
  const grouped = (rows: Rows): Rows<{ element: number; time: number }> =>
    rows.select(['element', time]).groupBy(interval === undefined ? ['element'] : ['element', 'time']);
  const [totals, failures] = await Promise.all([
    grouped(rowsIn(db, 'figure', [...new Set([stored, kind])], runs, ids))
      .select(['kind', sql<number>`max(peak)`.as('peak'), ...sumNames.map(sumOf)])
      .groupBy('kind')
      .execute(),
    grouped(rowsIn(db, 'figureFailure', [stored], runs, ids))
      .select(['status as sipCode', sumOf('count')])
      .groupBy('status')
      .execute(),
  ]);
  const keyOf = (row: { element: number; time: number }): string => `${row.element} ${row.time}`;
  const failuresAt = groupBy(failures, keyOf);
  const found = new Map<number, Map<number, Figures>>();
  for (const [key, rows] of groupBy(totals, keyOf)) {
    const figures = figuresOf(
      rows.find((row) => row.kind === stored) ?? noSums,
      Math.max(...rows.map(({ peak }) => peak)),
      failuresAt.get(key)?.map((row) => pick(row, ['sipCode', 'count'])) ?? [],
    );
    for (const { element, time: start } of rows)
      getOrCreate(found, element, () => new Map<number, Figures>()).set(start, figures);
  }
  return found;
}

/** A call that has been closed for its age no longer counts. */
export async function callsUpOf(
  db: CallDatabase,
  kind: FigureKind,
  { callSettings }: Configuration,
  now: number,
): Promise<Map<number, number>> {
  const kinds = [...new Set([kind, storedKindOf(kind, 'in')])];
  const runs = bucketsCovering(now - callSettings.openMinutes * 60, ceilTo(now + 1, secondsIn.HOUR), { now });
  const rows = await rowsIn(db, 'figure', kinds, runs, undefined)
    .where('up', '<>', 0)
    .select(['element', sumOf('up')])
    .groupBy('element')
    .execute();
  return new Map(rows.flatMap(({ element, up }) => (up > 0 ? [[element, up]] : [])));
}

/** If there are figures from before the oldest minute, that time is read by the quarter of an hour. */
async function keptIn(db: CallDatabase, now: number): Promise<Kept> {
  const [minutes, quarters] = bucketSizes;
  const oldest = async (seconds: number): Promise<number | undefined> => {
    const rows = db
      .selectFrom('figure')
      .select('start')
      .where('seconds', '=', seconds)
      .where('kind', '=', 'network');
    return (await rows.orderBy('start').limit(1).executeTakeFirst())?.start;
  };
  const minutesFrom = floorTo((await oldest(minutes.seconds)) ?? 0, quarters.seconds);
  return {
    now,
    minutesFrom: ((await oldest(quarters.seconds)) ?? now) < minutesFrom ? minutesFrom : undefined,
  };
}

const noFigures = (): Figures => figuresOf(noSums, 0, []);

/** For each of `known`, and for a kind that has no such list, for each element that has any. */
export async function readTotals(
  db: CallDatabase,
  configuration: Configuration,
  query: FigureQuery,
  known?: readonly number[],
): Promise<ElementFigures[]> {
  const { kind, ids, from, until, now } = query;
  const runs = bucketsCovering(from, until, await keptIn(db, now));
  const seconds = Math.max(
    0,
    Math.round(Math.min(now, runs.at(-1)?.until ?? from) - (runs[0]?.from ?? from)),
  );
  const [totals, callsUp] = await Promise.all([
    figuresByInterval(db, query, runs),
    callsUpOf(db, kind, configuration, now),
  ]);
  const includesNow = from <= now && until >= floorTo(now, 60);
  const elements = ids ?? known ?? [...new Set([...totals.keys(), ...callsUp.keys()])].sort((a, b) => a - b);
  return elements.map((id) => {
    const figures = totals.get(id)?.get(0) ?? noFigures();
    const active = callsUp.get(id) ?? 0;
    return { id, ...figures, peak: Math.max(figures.peak, includesNow ? active : 0), active, seconds };
  });
}

export async function readSeries(
  db: CallDatabase,
  query: FigureQuery,
  mostPoints: number,
): Promise<FigureSeries> {
  const { ids = [], from, until, now } = query;
  const smallest = smallestSizeAt(from, await keptIn(db, now));
  const wanted = (until - from) / mostPoints;
  const interval =
    intervals.find((one) => one >= wanted && one % smallest === 0) ?? ceilTo(wanted, secondsIn.DAY);
  const seconds = bucketSizes.findLast((size) => interval % size.seconds === 0)?.seconds ?? smallest;
  const start = floorTo(from, interval);
  const end = Math.max(ceilTo(until, interval), start + interval);
  const found = await figuresByInterval(db, query, [{ seconds, from: start, until: end }], interval);
  const times = Array.from({ length: (end - start) / interval }, (_, index) => start + index * interval);
  return {
    start: new Date(start * 1000).toISOString(),
    intervalSeconds: interval,
    series: ids.map((id) => ({ id, points: times.map((time) => found.get(id)?.get(time) ?? noFigures()) })),
  };
}
