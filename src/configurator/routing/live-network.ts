import type { Named } from '../../contract/collections.ts';
import { patched, patchedGroups, patchedRules, type Patch } from '../../contract/patch.ts';
import type { Configuration } from '../../engine/configuration.ts';
import { compile, type Network } from '../../engine/network.ts';
import { patchOf, type ChangeFeed, type News } from '../change/feed.ts';
import type { Subject } from '../change/subject.ts';
import type { Database } from '../database/database.ts';
import { readSettings } from '../resources/settings.ts';
import { connectionStore } from '../topology/connections.ts';
import { nodeStore } from '../topology/nodes.ts';
import { peerConnectionStore } from '../topology/peer-connections.ts';
import { resourceGroupStore } from '../topology/resource-groups.ts';
import { attributeGroupStore } from './attribute-groups.ts';
import { groupStore, readRoutingTable } from './groups.ts';
import { normalizationGroupStore } from './normalization.ts';
import { ruleStore } from './rules.ts';
import { defaultNormalizationStore, limitsStore, qualitySettingsStore } from './settings.ts';
import { sipResponseStore } from './sip-responses.ts';
import { timeConditionStore } from './time-conditions.ts';

export async function readConfiguration(db: Database): Promise<Configuration> {
  return {
    nodes: await nodeStore.read(db),
    peerConnections: await peerConnectionStore.read(db),
    connections: await connectionStore.read(db),
    resourceGroups: await resourceGroupStore.read(db),
    routingGroups: await readRoutingTable(db),
    attributeGroups: await attributeGroupStore.read(db),
    timeConditions: await timeConditionStore.read(db),
    normalizationGroups: await normalizationGroupStore.read(db),
    sipResponses: await sipResponseStore.read(db),
    routingLimits: await readSettings(db, limitsStore),
    defaultNormalization: await readSettings(db, defaultNormalizationStore),
    qualitySettings: await readSettings(db, qualitySettingsStore),
  };
}

function withNews(old: Configuration, news: News): Configuration {
  function updated<Item extends Named, Part>(
    part: Part,
    subject: Subject<Item>,
    apply: (part: Part, patch: Patch<Item>) => Part,
  ): Part {
    const patch = patchOf(news, subject);
    return patch.size === 0 ? part : apply(part, patch);
  }
  const replaced = <Values>(values: Values, patch: Patch<Values>): Values => [...patch.values()][0] ?? values;
  const next: Configuration = {
    nodes: updated(old.nodes, nodeStore, patched),
    peerConnections: updated(old.peerConnections, peerConnectionStore, patched),
    connections: updated(old.connections, connectionStore, patched),
    resourceGroups: updated(old.resourceGroups, resourceGroupStore, patched),
    routingGroups: updated(updated(old.routingGroups, groupStore, patchedGroups), ruleStore, patchedRules),
    attributeGroups: updated(old.attributeGroups, attributeGroupStore, patched),
    timeConditions: updated(old.timeConditions, timeConditionStore, patched),
    normalizationGroups: updated(old.normalizationGroups, normalizationGroupStore, patched),
    sipResponses: updated(old.sipResponses, sipResponseStore, patched),
    routingLimits: updated(old.routingLimits, limitsStore, replaced),
    defaultNormalization: updated(old.defaultNormalization, defaultNormalizationStore, replaced),
    qualitySettings: updated(old.qualitySettings, qualitySettingsStore, replaced),
  };
  return (Object.keys(next) as (keyof Configuration)[]).every((key) => next[key] === old[key]) ? old : next;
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
