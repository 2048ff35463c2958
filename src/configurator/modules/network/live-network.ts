import { withChanges, type ItemChange } from '../../../engine/configuration-changes.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import { compile, compileInSteps, type Network } from '../../../engine/network.ts';
import type { ChangeEvent, ChangeFeed } from '../../platform/changes/feed.ts';
import { finished } from '../../platform/in-steps.ts';

export function changesIn({ transitions }: Pick<ChangeEvent, 'transitions'>): ItemChange[] {
  return transitions.map(({ subject: { kind }, id, after }) => ({ kind, id, item: after }));
}

/**
 * The network as of the last committed change. It follows the feed, and compiles when someone asks. The index of
 * the prefix groups is slow to build, so that starts at once, in slices.
 */
export class LiveNetwork {
  #configuration: Configuration;
  #compiled: Network | undefined;
  #indexing: Promise<Network> | undefined;

  constructor(configuration: Configuration, feed: ChangeFeed) {
    this.#configuration = configuration;
    feed.subscribe((event) => {
      const { attributeGroups } = this.#configuration;
      this.#configuration = withChanges(this.#configuration, changesIn(event));
      // Whoever asks next meets the same failure, and reports it.
      if (this.#compiled && attributeGroups !== this.#configuration.attributeGroups)
        this.latest().catch(() => undefined);
    });
  }

  get configuration(): Configuration {
    return this.#configuration;
  }

  /** For code that cannot wait. If the index is not ready, it holds up everything else to build it. */
  get current(): Network {
    if (this.#compiled?.configuration !== this.#configuration)
      this.#compiled = compile(this.#configuration, this.#compiled);
    return this.#compiled;
  }

  /** It has every change that was committed before the call. */
  async latest(): Promise<Network> {
    // An index that is already being built may lack the last change. One that is begun after it has that.
    if (!this.#isIndexed()) await this.#indexing?.catch(() => undefined);
    if (this.#isIndexed()) return this.current;
    return (this.#indexing ??= this.#index().finally(() => (this.#indexing = undefined)));
  }

  #isIndexed(): boolean {
    return this.#compiled?.configuration.attributeGroups === this.#configuration.attributeGroups;
  }

  async #index(): Promise<Network> {
    const network = await finished(compileInSteps(this.#configuration, this.#compiled));
    if (!this.#isIndexed()) this.#compiled = network;
    return network;
  }
}
