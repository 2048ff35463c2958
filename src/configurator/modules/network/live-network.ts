import { withChanges, type ItemChange } from '../../../engine/configuration-changes.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import { compile, type Network } from '../../../engine/network.ts';
import type { ChangeEvent, ChangeFeed } from '../../platform/changes/feed.ts';

export function changesIn({ transitions }: Pick<ChangeEvent, 'transitions'>): ItemChange[] {
  return transitions.map(({ subject: { kind }, id, after }) => ({ kind, id, item: after }));
}

/** The network as of the last committed change. It follows the feed, and compiles only when someone asks. */
export class LiveNetwork {
  #configuration: Configuration;
  #compiled: Network | undefined;

  constructor(configuration: Configuration, feed: ChangeFeed) {
    this.#configuration = configuration;
    feed.subscribe((event) => {
      this.#configuration = withChanges(this.#configuration, changesIn(event));
    });
  }

  get configuration(): Configuration {
    return this.#configuration;
  }

  get current(): Network {
    if (this.#compiled?.configuration !== this.#configuration)
      this.#compiled = compile(this.#configuration, this.#compiled);
    return this.#compiled;
  }
}
