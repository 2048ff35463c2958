/** A network's regions as people would name them: for captions on the map, and to offer as clusters. */
import { groupBy } from '../../../contract/collections.ts';
import type { Element, Graph } from './model.ts';
import { neighboursIn } from './neighbours.ts';
import { onlyNodeOf, regionsOf } from './regions.ts';

export interface NamedRegion {
  /** What most of its nodes' names have in common, or else the name of its hub. */
  readonly name: string;
  /** Its most linked node. */
  readonly hub: Element;
  readonly nodes: readonly Element[];
  /** The VoIP peers that only its nodes use. */
  readonly peers: readonly Element[];
}

const LEAST_NODES = 3;
const MOST = 0.6;

const wordsOf = ({ name }: Element): string[] => [...new Set(name.match(/\p{L}{2,}/gu))];

/** The words that most names here have, and that are mostly found here. "Site" or "SBC" is everywhere, so it names nothing. */
function commonName(nodes: readonly Element[], everywhere: ReadonlyMap<string, readonly string[]>): string {
  return [...groupBy(nodes.flatMap(wordsOf), (word) => word)]
    .filter(
      ([word, { length }]) => length >= MOST * Math.max(nodes.length, everywhere.get(word)?.length ?? 0),
    )
    .map(([word]) => word)
    .join(' ');
}

/** The largest first. A network that is all one region has none. */
export function namedRegionsOf({ elements, links }: Graph): NamedRegion[] {
  const neighbours = neighboursIn(links.values());
  const all = [...elements.values()];
  const isNode = ({ kind }: Element): boolean => kind === 'node';
  const regions = regionsOf(
    all.filter((element) => onlyNodeOf(element, neighbours) === undefined),
    neighbours,
  )
    .map((members) => members.filter(isNode))
    .filter(({ length }) => length >= LEAST_NODES)
    .sort((a, b) => b.length - a.length);
  if (regions[0]?.length === all.filter(isNode).length) return [];

  const regionOfNode = new Map(regions.flatMap((nodes) => nodes.map(({ key }) => [key, nodes] as const)));
  const peers = groupBy(
    all.filter(({ kind }) => kind === 'voipPeer'),
    ({ key }) => {
      const [first, ...others] = Array.from(neighbours.get(key) ?? [], (node) => regionOfNode.get(node));
      return others.every((region) => region === first) ? first : undefined;
    },
  );
  const everywhere = groupBy(all.filter(isNode).flatMap(wordsOf), (word) => word);
  return regions.flatMap((nodes) => {
    const [hub] = nodes;
    return hub
      ? { name: commonName(nodes, everywhere) || hub.name, hub, nodes, peers: peers.get(nodes) ?? [] }
      : [];
  });
}
