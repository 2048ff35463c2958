import type { CallRow } from '../../configurator/telemetry/records/index.ts';
import type { Configuration } from '../../engine/configuration.ts';
import type { RoutedCall } from './past-calls.ts';

/** The channels that past calls hold on the trunks that have a limit. Calls must come in the order of their times. */
export class PastChannels {
  /** For each of a trunk's channels, when it is free again. */
  readonly #freeAt = new Map<number, number[]>();

  constructor({ peerConnections }: Configuration) {
    for (const { id, maxCalls } of peerConnections)
      if (maxCalls !== null) this.#freeAt.set(id, new Array<number>(maxCalls).fill(0));
  }

  /** Most calls meet no full trunk, and are routed only once. */
  route(time: number, routeWith: (fullTrunkIds: readonly number[]) => RoutedCall): RoutedCall {
    const routed = routeWith([]);
    const full = (routed.record.routes ?? []).flatMap(({ peerConnectionId: id }) =>
      id !== null && this.#freeAt.get(id)?.every((freeAt) => freeAt > time) ? id : [],
    );
    return full.length > 0 ? routeWith(full) : routed;
  }

  /** `attempts` are those of the whole call. */
  hold({ record }: RoutedCall, { attempts }: CallRow): void {
    for (const { number, releasedAt } of attempts ?? []) {
      const channels = this.#freeAt.get(record.routes?.[number - 1]?.peerConnectionId ?? 0);
      if (channels && releasedAt !== undefined)
        channels[channels.indexOf(Math.min(...channels))] = Date.parse(releasedAt);
    }
  }
}
