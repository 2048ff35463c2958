import type { Named } from '../../../contract/collections.ts';
import type { ReportedAnswerTimes } from '../../modules/routers/index.ts';

const NAME = 'trunkline_invite_duration_seconds';

/** In Prometheus's text format. prom-client's Histogram takes single observations only, and routers report counts. */
export function answerTimeMetric(routers: readonly Named[], reported: ReportedAnswerTimes): string {
  const samples = routers.flatMap(({ id, name }) => {
    const times = reported.get(id);
    if (!times) return [];
    const label = `router="${name.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
    return [
      ...times.buckets.map(({ seconds, count }) => `${NAME}_bucket{le="${seconds}",${label}} ${count}`),
      `${NAME}_bucket{le="+Inf",${label}} ${times.count}`,
      `${NAME}_sum{${label}} ${times.totalSeconds}`,
      `${NAME}_count{${label}} ${times.count}`,
    ];
  });
  const heading = [`# HELP ${NAME} Time that a router took to answer an INVITE`, `# TYPE ${NAME} histogram`];
  return [...heading, ...samples, ''].join('\n');
}
