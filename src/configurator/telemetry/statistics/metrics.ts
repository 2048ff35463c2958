import { Counter, Gauge, Registry } from 'prom-client';
import { activeSeverities } from '../../../contract/alarms/classification.ts';
import { labelOf } from '../../../contract/enumeration.ts';
import { statistic } from '../../../contract/statistics/statistic.ts';
import type { PeerConnection } from '../../../contract/topology/peer-connection.ts';
import { countActive } from '../../modules/alarms/index.ts';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import type { ReportedAnswerTimes } from '../../modules/routers/index.ts';
import { addCapacityMetrics } from '../capacity/index.ts';
import { addFigureMetrics } from '../figures/index.ts';
import { answerTimeMetric } from './answer-time-metric.ts';
import type { Counters } from './counters.ts';
import { CALLS } from './counting.ts';
import { processMetrics } from './process-metrics.ts';

export interface StatisticsNeeds extends NetworkNeeds {
  readonly answerTimes: ReportedAnswerTimes;
}

/** Everything is read afresh for each scrape. */
export async function metricsOf(
  needs: StatisticsNeeds,
  counters: Counters,
): Promise<{ type: string; text: string }> {
  const { db, network, answerTimes } = needs;
  const { nodes, peerConnections, routers } = network.configuration;
  const registry = new Registry();
  const named = (name: string, help: string): { name: string; help: string; registers: Registry[] } => ({
    name: `trunkline_${name}`,
    help,
    registers: [registry],
  });

  function gauge(
    name: string,
    help: string,
    values: readonly (readonly [Record<string, string>, number | boolean | null])[],
  ): void {
    const metric = new Gauge({ ...named(name, help), labelNames: Object.keys(values[0]?.[0] ?? { name }) });
    for (const [labels, value] of values) if (value !== null) metric.set(labels, Number(value));
  }

  new Counter(named('calls_total', 'Calls that routers were asked about')).inc(
    counters.totals.get(CALLS) ?? 0,
  );
  const events = new Counter({
    ...named('routing_total', 'Each statistic of the whole network'),
    labelNames: ['statistic'],
  });
  for (const name of statistic.options)
    events.inc(
      { statistic: labelOf(statistic, name).toLowerCase().replaceAll(' ', '_') },
      counters.totals.get(name) ?? 0,
    );

  const alarms = await countActive(db, { clauses: [] });
  gauge(
    'active_alarms',
    'Active alarms',
    activeSeverities.map((severity) => [
      { severity: severity.toLowerCase() },
      alarms.find((one) => one.severity === severity)?.count ?? 0,
    ]),
  );
  gauge(
    'node_up',
    '1 if the node is available',
    nodes.map(({ name, operState }) => [{ node: name }, operState.status === 'AVAILABLE']),
  );
  gauge(
    'router_up',
    '1 if the router is in step with the configurator',
    routers.map(({ name, state }) => [{ router: name }, state === 'AVAILABLE']),
  );
  const ofTrunks = (
    name: string,
    help: string,
    valueOf: (trunk: PeerConnection) => number | boolean | null,
  ): void =>
    gauge(
      `peer_connection_${name}`,
      help,
      peerConnections.map((trunk) => [{ node: trunk.nodeName, peer_connection: trunk.name }, valueOf(trunk)]),
    );
  ofTrunks('up', '1 if the peer connection is available', ({ operState }) => operState === 'AVAILABLE');
  ofTrunks('mos', 'Mean opinion score', ({ quality }) => quality.mos.measurement);
  ofTrunks('asr_percent', 'Answer-seizure ratio', ({ quality }) => quality.asr.measurement);
  gauge('resident_memory_bytes', 'Memory of the configurator and its router', [
    [{}, process.memoryUsage.rss()],
  ]);
  await addFigureMetrics(needs, registry);
  await addCapacityMetrics(needs, registry);
  const parts = [
    await registry.metrics(),
    answerTimeMetric(routers, answerTimes),
    await processMetrics().metrics(),
  ];
  return { type: registry.contentType, text: parts.join('\n') };
}
