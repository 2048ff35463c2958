/** Finds the parts of a network that are linked more among themselves than to the rest, by the Louvain method. */
import { UndirectedGraph } from 'graphology';
import louvain from 'graphology-communities-louvain';
import { groupBy } from '../../../contract/collections.ts';
import type { Element } from './model.ts';
import type { Neighbours } from './neighbours.ts';

type Item = Pick<Element, 'key' | 'kind'>;

/** Two nodes that use the same carrier are less close than two that are connected. */
const SHARED_PEER_WEIGHT = 0.2;

/** A site with connections to two hubs belongs with the one that it was connected to first. */
const FIRST_HUB_WEIGHT = 2;

/** What links this many regions, and has few of its links in any, belongs to none. */
const LEAST_REGIONS_OF_A_CORE = 4;

/** A VoIP peer with one node goes wherever that node goes. */
export function onlyNodeOf({ key, kind }: Item, neighbours: Neighbours): string | undefined {
  const linked = neighbours.get(key);
  return kind === 'voipPeer' && linked?.size === 1 ? [...linked][0] : undefined;
}

/** Each item is in one region, and each region starts with its most linked item. The same input gives the same result. */
export function regionsOf<Member extends Item>(items: readonly Member[], neighbours: Neighbours): Member[][] {
  const graph = new UndirectedGraph();
  const peers = new Set(items.filter(({ kind }) => kind === 'voipPeer').map(({ key }) => key));
  const linksOf = (key: string): ReadonlySet<string> => neighbours.get(key) ?? new Set();
  function isFirstHubOf(site: string, hub: string): boolean {
    const [first] = linksOf(site);
    return first === hub && linksOf(hub).size >= 2 * linksOf(site).size;
  }
  function weightOf(one: string, other: string): number {
    if (peers.has(one) || peers.has(other)) return SHARED_PEER_WEIGHT;
    return isFirstHubOf(one, other) || isFirstHubOf(other, one) ? FIRST_HUB_WEIGHT : 1;
  }
  for (const { key } of items) graph.addNode(key);
  for (const { key } of items)
    for (const other of linksOf(key))
      if (key < other && graph.hasNode(other)) graph.addEdge(key, other, { weight: weightOf(key, other) });
  const communities = louvain(graph, { randomWalk: false });

  function regionOf({ key }: Member): number | string | undefined {
    const around = graph.neighbors(key).map((other) => communities[other]);
    const inside = around.filter((community) => community === communities[key]).length;
    const isCore = new Set(around).size >= LEAST_REGIONS_OF_A_CORE && inside <= around.length / 4;
    return isCore ? key : communities[key];
  }
  const mostLinkedFirst = items.toSorted((a, b) => graph.degree(b.key) - graph.degree(a.key));
  return [...groupBy(mostLinkedFirst, regionOf).values()];
}
