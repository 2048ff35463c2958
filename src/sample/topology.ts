import {
  connectionStore,
  nodeStore,
  peerConnectionStore,
  resourceGroupStore,
  voipPeerStore,
} from '../configurator/modules/topology/index.ts';
import type { Change } from '../configurator/platform/changes/change.ts';
import { createFrom } from '../configurator/platform/resources/store.ts';
import { groupBy, type Named } from '../contract/collections.ts';
import { links, peers, platformOf, sites } from './company.ts';
import { dialPlans } from './numbering.ts';

const FIRST_PORT = 15_060;

/** Two ISDN lines are too few at the busy hour, and calls to France then take their second route. */
const maxCallsOf: Record<string, number | undefined> = { 'Seine PSTN': 4 };

/** The id of something that the sample created, by its name. */
export type IdOf = (name: string) => number;

export function trunkName(site: string, peer: string): string {
  return peer.startsWith(site) ? `${peer} link` : `${peer} (${site})`;
}

/** Remembers what has been created, so that later parts of the sample can refer to it by name. */
export function newIdRegistry(): IdRegistry {
  const ids = new Map<string, number>();
  return {
    remember: ({ name, id }) => void ids.set(name, id),
    idOf(name) {
      const id = ids.get(name);
      if (id === undefined) throw new Error(`The sample has nothing named ${name}.`);
      return id;
    },
  };
}

export interface IdRegistry {
  readonly remember: (item: Named) => void;
  readonly idOf: IdOf;
}

export async function createTopology(change: Change, { remember, idOf }: IdRegistry): Promise<void> {
  for (const { type, ...fields } of peers)
    remember(await createFrom(change, voipPeerStore, { ...fields, deviceType: type }));
  for (const [index, { name, type, x, y, phones, carrier }] of sites.entries()) {
    const routingInterfaces = [{ name: 'Core', address: '127.0.0.1', udpPort: FIRST_PORT + index }];
    remember(
      await createFrom(change, nodeStore, {
        name,
        productType: type,
        platform: platformOf(name),
        x,
        y,
        routingInterfaces,
        monitor: 'SIP_OPTIONS',
      }),
    );
    for (const [side, peer] of [phones, carrier].entries()) {
      const farEnd = {
        address: '127.0.0.1',
        port: FIRST_PORT + sites.length + 2 * index + side,
        monitor: 'SIP_OPTIONS',
      } as const;
      const draft = {
        name: trunkName(name, peer),
        nodeId: idOf(name),
        voipPeerId: idOf(peer),
        maxCalls: maxCallsOf[peer] ?? null,
        destinationNormalizationId: peer === phones && dialPlans[name] ? idOf(dialPlans[name]) : null,
      };
      remember(await createFrom(change, peerConnectionStore, { ...draft, ...farEnd }));
    }
  }
  for (const [from, to, weight] of links) {
    await createFrom(change, connectionStore, {
      weight,
      directions: [{ sourceNodeId: idOf(from), destinationNodeId: idOf(to) }],
    });
  }
  for (const [name, members] of groupBy(sites, ({ region }) => region)) {
    remember(
      await createFrom(change, resourceGroupStore, {
        name,
        elements: members.map((site) => idOf(site.name)),
      }),
    );
  }
}
