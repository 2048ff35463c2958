import type { Cluster } from '../../../contract/topology/cluster.ts';
import { unusedName } from '../../../contract/wording.ts';
import { memberKeys } from './clusters.ts';
import type { Graph } from './model.ts';
import { namedRegionsOf } from './named-regions.ts';
import { narrowedTo } from './neighbours.ts';

export interface Suggestion {
  readonly cluster: Cluster;
  readonly nodes: number;
  readonly peers: number;
}

export function newClusterKey(): string {
  return Math.random().toString(36).slice(2, 10);
}

/** One for each region of what is in no cluster yet, by name. Each lies where its hub does. */
export function suggestedClusters(whole: Graph, existing: readonly Cluster[]): Suggestion[] {
  const taken = new Set(existing.flatMap(memberKeys));
  const free = narrowedTo(whole, new Set([...whole.elements.keys()].filter((key) => !taken.has(key))));
  const named = [...existing];
  return namedRegionsOf(free)
    .map(({ name, hub: { x, y }, nodes, peers }) => {
      const members = [...nodes, ...peers].map(({ key }) => key);
      const cluster = {
        key: newClusterKey(),
        name: unusedName(name, named),
        members,
        x,
        y,
        collapsed: false,
      };
      named.push(cluster);
      return { cluster, nodes: nodes.length, peers: peers.length };
    })
    .sort((a, b) => a.cluster.name.localeCompare(b.cluster.name, 'en', { numeric: true }));
}
