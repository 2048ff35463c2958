import { withChanges, type ItemChange } from '../../engine/configuration-changes.ts';
import type { Configuration } from '../../engine/configuration.ts';
import { compile, type Network } from '../../engine/network.ts';
import type { Directory } from '../../engine/users/directory.ts';
import { Registrations } from '../../engine/users/registrations.ts';
import { callSettingsStore } from '../calls/settings.ts';
import type { ChangeFeed, News } from '../change/feed.ts';
import type { Database } from '../database/database.ts';
import { propertyStore } from '../identity/properties.ts';
import {
  registeredUserSettingsStore,
  registeredUserSubject,
  registrationSettingsStore,
} from '../identity/registered-users.ts';
import { userGroupStore } from '../identity/user-groups.ts';
import { policyStore } from '../policies/policy-rules.ts';
import { webServiceStore } from '../policies/web-services.ts';
import { readSettings } from '../resources/settings.ts';
import { routerStore } from '../routers/routers.ts';
import { connectionStore } from '../topology/connections.ts';
import { nodeStore } from '../topology/nodes.ts';
import { peerConnectionStore } from '../topology/peer-connections.ts';
import { resourceGroupStore } from '../topology/resource-groups.ts';
import { routingInterfaceStore } from '../topology/routing-interfaces.ts';
import { attributeGroupStore } from './attribute-groups.ts';
import { readRoutingTable } from './groups.ts';
import { normalizationGroupStore } from './normalization.ts';
import { defaultNormalizationStore, limitsStore, qualitySettingsStore } from './settings.ts';
import { sipResponseStore } from './sip-responses.ts';
import { timeConditionStore } from './time-conditions.ts';

export async function readConfiguration(db: Database, users: Directory): Promise<Configuration> {
  return {
    nodes: await nodeStore.read(db),
    routingInterfaces: await routingInterfaceStore.read(db),
    routers: await routerStore.read(db),
    callSettings: await readSettings(db, callSettingsStore),
    peerConnections: await peerConnectionStore.read(db),
    connections: await connectionStore.read(db),
    resourceGroups: await resourceGroupStore.read(db),
    routingGroups: await readRoutingTable(db),
    attributeGroups: await attributeGroupStore.read(db),
    timeConditions: await timeConditionStore.read(db),
    normalizationGroups: await normalizationGroupStore.read(db),
    sipResponses: await sipResponseStore.read(db),
    policyRules: await policyStore.read(db),
    webServices: await webServiceStore.read(db),
    properties: await propertyStore.read(db),
    userGroups: await userGroupStore.read(db),
    users,
    registrations: new Registrations(await registeredUserSubject.read(db)),
    registeredUserSettings: await readSettings(db, registeredUserSettingsStore),
    registrationSettings: await readSettings(db, registrationSettingsStore),
    routingLimits: await readSettings(db, limitsStore),
    defaultNormalization: await readSettings(db, defaultNormalizationStore),
    qualitySettings: await readSettings(db, qualitySettingsStore),
  };
}

export function changesIn({ transitions }: Pick<News, 'transitions'>): ItemChange[] {
  return transitions.map(({ subject: { kind }, id, after }) => ({ kind, id, item: after }));
}

/** The network as of the last committed change. It follows the feed, and compiles only when someone asks. */
export class LiveNetwork {
  #configuration: Configuration;
  #compiled: Network | undefined;

  constructor(configuration: Configuration, feed: ChangeFeed) {
    this.#configuration = configuration;
    feed.subscribe((news) => {
      this.#configuration = withChanges(this.#configuration, changesIn(news));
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
