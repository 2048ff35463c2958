import { filterValues } from '../../../contract/list-query.ts';
import { getMetrics, getReport, getTopRoutes, secondsIn } from '../../../contract/statistics/report.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { invalid } from '../../platform/refusal.ts';
import { periodOf } from './buckets.ts';
import { bucketSizes, type Counters } from './counters.ts';
import { metricsOf, type StatisticsNeeds } from './metrics.ts';
import { reportOf } from './reports.ts';
import { topRoutesOf } from './traffic.ts';

const DEFAULT_ROUTES = 10;

export function statisticsHandlers(needs: StatisticsNeeds, counters: Counters): Handler[] {
  const { network } = needs;
  return [
    handle(getReport, async ({ params, query }) => {
      await counters.save();
      return reportOf(needs, network.configuration, params.report, query);
    }),

    handle(getTopRoutes, async ({ query }) => {
      const now = Math.floor(Date.now() / 1000);
      const [endTime = now] = filterValues(query, 'endTime').map(Number);
      const [startTime = Math.max(0, endTime - secondsIn.DAY)] = filterValues(query, 'startTime').map(Number);
      const [most = DEFAULT_ROUTES] = filterValues(query, 'maxRoutes').map(Number);
      if (endTime < startTime) throw invalid(['filter'], 'endTime must not be before startTime.');
      await counters.save();
      const asText = (time: number): string => new Date(time * 1000).toISOString();
      const routes = await topRoutesOf(
        needs.callDb,
        network.configuration,
        periodOf(startTime, endTime, now),
        most,
      );
      return [
        {
          startTime,
          endTime,
          startTimeTs: asText(startTime),
          endTimeTs: asText(endTime),
          dataValid: now - startTime <= bucketSizes[1].keptSeconds,
          routes,
        },
      ];
    }),

    handle(getMetrics, async (request) => {
      const { type, text } = await metricsOf(needs, counters);
      await request.reply.type(type).send(text);
    }),
  ];
}
