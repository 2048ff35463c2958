import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import {
  getReport,
  getTopRoutes,
  secondsIn,
  type Report,
  type ReportName,
  type TimeUnit,
  type TopRoute,
} from '../../contract/statistics/report.ts';
import type { Statistic } from '../../contract/statistics/statistic.ts';
import { call } from './client.ts';
import { useAnswer } from './queries.ts';

/** Statistics are not pushed: they change with every call. */
const REFRESH = { refetchInterval: 10_000 };

export interface Span {
  readonly unit: TimeUnit;
  readonly count: number;
}

/** Up to now, or between two times. */
export type ReportPeriod = Span | { readonly from: string; readonly until: string };

const inSeconds = (time: string): number => Math.max(0, Math.floor(Date.parse(time) / 1000));

export interface ReportAsked {
  readonly statistics: readonly Statistic[];
  readonly elements?: readonly number[];
  readonly numberOfElements?: number;
}

export function useReport(
  report: ReportName,
  period: ReportPeriod,
  asked: ReportAsked,
  enabled = true,
): UseQueryResult<Report> {
  const when =
    'unit' in period
      ? ({
          dateType: 'RELATIVE',
          relativeTimeUnit: period.unit,
          relativeTimeUnitValue: period.count,
        } as const)
      : ({ dateType: 'RANGE', startDate: inSeconds(period.from), endDate: inSeconds(period.until) } as const);
  return useAnswer(
    'system',
    getReport,
    { params: { report }, where: { ...when, ...asked } },
    { ...REFRESH, enabled },
  );
}

export function useTopRoutes(period: ReportPeriod, maxRoutes: number): UseQueryResult<TopRoute[]> {
  return useQuery({
    ...REFRESH,
    queryKey: ['system', getTopRoutes.path, period, maxRoutes],
    placeholderData: keepPreviousData,
    async queryFn({ signal }) {
      const endTime = 'unit' in period ? Math.ceil(Date.now() / 1000) : inSeconds(period.until);
      const startTime =
        'unit' in period ? endTime - period.count * secondsIn[period.unit] : inSeconds(period.from);
      return (await call(getTopRoutes, { where: { startTime, endTime, maxRoutes } }, signal)).flatMap(
        ({ routes }) => routes,
      );
    },
  });
}
