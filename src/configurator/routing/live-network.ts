import type { Named } from '../../contract/collections.ts';
import { patched, patchedGroups, patchedRules } from '../../contract/patch.ts';
import type { Configuration } from '../../engine/configuration.ts';
import { compile, type Network } from '../../engine/network.ts';
import { patchOf, type ChangeFeed, type News } from '../change/feed.ts';
import type { Subject } from '../change/subject.ts';
import type { Database } from '../database/database.ts';
import { connectionStore } from '../topology/connections.ts';
import { nodeStore } from '../topology/nodes.ts';
import { peerConnectionStore } from '../topology/peer-connections.ts';
import { resourceGroupStore } from '../topology/resource-groups.ts';
import { groupStore, readRoutingTable } from './groups.ts';
import { ruleStore } from './rules.ts';

export async function readConfiguration(db: Database): Promise<Configuration> {
  return {
    nodes: await nodeStore.read(db),
    peerConnections: await peerConnectionStore.read(db),
    connections: await connectionStore.read(db),
    resourceGroups: await resourceGroupStore.read(db),
    routingGroups: await readRoutingTable(db),
  };
}

function withNews(old: Configuration, news: News): Configuration {
  function updated<Item extends Named, List>(
    list: List,
    subject: Subject<Item>,
    apply: (list: List, patch: ReturnType<typeof patchOf<Item>>) => List,
  ): List {
    const patch = patchOf(news, subject);
    return patch.size === 0 ? list : apply(list, patch);
  }
  return {
    nodes: updated(old.nodes, nodeStore, patched),
    peerConnections: updated(old.peerConnections, peerConnectionStore, patched),
    connections: updated(old.connections, connectionStore, patched),
    resourceGroups: updated(old.resourceGroups, resourceGroupStore, patched),
    routingGroups: updated(updated(old.routingGroups, groupStore, patchedGroups), ruleStore, patchedRules),
  };
}

/** The network as of the last committed change. It follows the feed, and compiles only when someone asks. */
export class LiveNetwork {
  #configuration: Configuration;
  #compiled: Network | undefined;

  constructor(configuration: Configuration, feed: ChangeFeed) {
    this.#configuration = configuration;
    feed.subscribe((news) => {
      this.#configuration = withNews(this.#configuration, news);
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
