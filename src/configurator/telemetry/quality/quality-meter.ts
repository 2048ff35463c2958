import { isAnswered } from '../../../contract/calls/call.ts';
import { getOrCreate } from '../../../contract/collections.ts';
import type { LiveNetwork } from '../../modules/network/index.ts';
import {
  keyOfMeasure,
  saveMeasurements,
  type LinkKind,
  type Measure,
  type Measurement,
} from '../../modules/topology/index.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import type { Progress } from '../records/index.ts';

/** Fewer than this say too little: one busy number would make a trunk look broken. */
const LEAST_SAMPLES = { mos: 1, asr: 10 };

/** A bad link gets no calls, so nothing would show that it has recovered. Its measurement lapses instead. */
const LAPSES_AFTER_PERIODS = 10;
const SHORTEST_LIFE_MS = 600_000;

/** Works out the MOS and the ASR of links from the attempts that nodes report. */
export class QualityMeter {
  readonly #storage: Storage;
  readonly #network: LiveNetwork;
  readonly #samples = new Map<string, Omit<Measurement, 'value'> & { sum: number; count: number }>();

  constructor(storage: Storage, network: LiveNetwork) {
    this.#storage = storage;
    this.#network = network;
  }

  sample({ route: { peerConnectionId, hops = [] }, before, after }: Progress): void {
    const add = (kind: LinkKind, id: number | null, measure: Measure, value: number): void => {
      if (id === null) return;
      const samples = getOrCreate(this.#samples, keyOfMeasure({ kind, id, measure }), () => ({
        kind,
        id,
        measure,
        sum: 0,
        count: 0,
      }));
      samples.sum += value;
      samples.count++;
    };
    if (before?.status === undefined && after.status !== undefined)
      add('peerConnection', peerConnectionId, 'asr', isAnswered(after.status) ? 100 : 0);
    if (before?.mos !== undefined || after.mos === undefined) return;
    add('peerConnection', peerConnectionId, 'mos', after.mos);
    for (const { connectionId } of hops) add('connection', connectionId, 'mos', after.mos);
  }

  /** Ends a sampling period. Samples that are too few are carried into the next. */
  async endPeriod(now = Date.now()): Promise<void> {
    const { peerConnections, connections, qualitySettings } = this.#network.configuration;
    const averages: Measurement[] = [];
    for (const [key, { sum, count, ...which }] of this.#samples) {
      if (count < LEAST_SAMPLES[which.measure]) continue;
      averages.push({ ...which, value: Math.round((10 * sum) / count) / 10 });
      this.#samples.delete(key);
    }
    const life = Math.max(SHORTEST_LIFE_MS, LAPSES_AFTER_PERIODS * qualitySettings.samplingSeconds * 1000);
    const links = [
      ...peerConnections.map(({ id, quality }) => ({ kind: 'peerConnection' as const, id, quality })),
      ...connections.map(({ id, directions }) => ({
        kind: 'connection' as const,
        id,
        quality: directions[0]?.quality,
      })),
    ];
    const times = await this.#storage.db.selectFrom('measurementTime').selectAll().execute();
    const fresh = new Set(times.filter(({ measuredAt }) => now - measuredAt <= life).map(({ key }) => key));
    const lapsed = links
      .flatMap(({ kind, id, quality }) =>
        (['mos', 'asr'] as const)
          .filter((measure) => typeof quality?.[measure].measurement === 'number')
          .map((measure) => ({ kind, id, measure, value: null })),
      )
      .filter((one) => !fresh.has(keyOfMeasure(one)));
    await saveMeasurements(this.#storage, [...lapsed, ...averages], now);
  }
}
