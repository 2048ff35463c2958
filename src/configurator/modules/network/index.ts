/** The configuration that routing reads, kept in memory. */
import type { Platform } from '../../platform/platform.ts';
import type { LiveNetwork } from './live-network.ts';

export { changesIn, LiveNetwork } from './live-network.ts';
export { readConfiguration } from './read-configuration.ts';
export { Senders } from './senders.ts';

export interface NetworkNeeds extends Platform {
  readonly network: LiveNetwork;
}
