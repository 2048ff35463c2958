import { Gauge, type Registry } from 'prom-client';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import { readLoads } from './reading.ts';

const gauges = [
  ['calls', 'calls', 'Calls that are being set up or are up, on an element that has a limit'],
  ['maxCalls', 'max_calls', 'The limit on calls at once'],
  ['callsPerSecond', 'calls_per_second', 'New calls in the last second, on an element that has a limit'],
  ['maxCallsPerSecond', 'max_calls_per_second', 'The limit on new calls a second'],
] as const;

export async function addCapacityMetrics(
  { callDb, network }: NetworkNeeds,
  registry: Registry,
): Promise<void> {
  const loads = await readLoads(callDb, network.configuration);
  for (const [field, suffix, help] of gauges) {
    const gauge = new Gauge({
      name: `trunkline_capacity_${suffix}`,
      help,
      labelNames: ['kind', 'id', 'name'],
      registers: [registry],
    });
    for (const { kind, id, name, [field]: value } of loads)
      if (value !== null) gauge.set({ kind, id, name }, value);
  }
}
