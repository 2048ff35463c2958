import { idsOf } from '../../../contract/collections.ts';
import {
  getFigures,
  getFigureSeries,
  getRuleUsage,
  getWallCalls,
  getWallTrunks,
} from '../../../contract/statistics/figures.ts';
import { secondsIn } from '../../../contract/statistics/report.ts';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { invalid, Refusal } from '../../platform/refusal.ts';
import { elementsOf } from './elements.ts';
import { readSeries, readTotals, type FigureQuery } from './reading.ts';
import { readWallCalls, readWallTrunks } from './wall-calls.ts';

interface Asked extends Pick<FigureQuery, 'kind' | 'direction'> {
  readonly from?: string | undefined;
  readonly until?: string | undefined;
  readonly ids?: string | undefined;
}

function queryOf({ kind, direction, ids, ...period }: Asked): FigureQuery {
  const now = Date.now() / 1000;
  const until = period.until === undefined ? now : Date.parse(period.until) / 1000;
  const from = period.from === undefined ? until - secondsIn.HOUR : Date.parse(period.from) / 1000;
  if (until < from) throw invalid(['until'], 'Must not be before from.');
  return {
    kind,
    direction,
    ids: ids?.split(',').map(Number),
    from: Math.max(0, from),
    until: Math.max(0, until),
    now,
  };
}

const timeOrNull = (time = 0): string | null => (time === 0 ? null : new Date(time).toISOString());

export function figureHandlers({ db, callDb, network }: NetworkNeeds): Handler[] {
  return [
    handle(getFigures, async ({ params }) => {
      const known = await elementsOf(db, network.configuration, params.kind);
      return readTotals(callDb, network.configuration, queryOf(params), known && idsOf(known));
    }),

    handle(getFigureSeries, ({ params }) => readSeries(callDb, queryOf(params), params.points)),

    handle(getWallCalls, () => readWallCalls(callDb, network.configuration, Date.now() / 1000)),

    handle(getWallTrunks, ({ request }) => {
      if (request.caller?.wall?.views.every(({ type }) => type !== 'TRUNKS'))
        throw new Refusal('forbidden', 'This display link has no view of trunk health.');
      return readWallTrunks(callDb, network.configuration, Date.now() / 1000);
    }),

    handle(getRuleUsage, async () => {
      const uses = new Map(
        (await callDb.selectFrom('ruleUse').selectAll().execute()).map((use) => [use.ruleId, use]),
      );
      return network.configuration.routingGroups
        .flatMap(({ rules }) => rules)
        .map(({ id: ruleId }) => {
          const use = uses.get(ruleId);
          return {
            ruleId,
            calls: use?.calls ?? 0,
            lastUsedAt: timeOrNull(use?.lastUsedAt),
            lastOfferedAt: timeOrNull(use?.lastOfferedAt),
          };
        });
    }),
  ];
}
