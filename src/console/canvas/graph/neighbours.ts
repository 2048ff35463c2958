/** What is linked to what. */
import { getOrCreate } from '../../../contract/collections.ts';
import type { Element, Graph, Link } from './model.ts';

export type Ends = Pick<Link, 'from' | 'to'>;
export type Neighbours = ReadonlyMap<string, ReadonlySet<string>>;

export function neighboursIn(links: Iterable<Ends>): Neighbours {
  const neighbours = new Map<string, Set<string>>();
  for (const { from, to } of links) {
    getOrCreate(neighbours, from, () => new Set<string>()).add(to);
    getOrCreate(neighbours, to, () => new Set<string>()).add(from);
  }
  return neighbours;
}

const LEAST_SPOKES = 5;

/** The nodes that are connected to far more nodes than most are, each with that number. */
export function hubsIn(
  elements: Iterable<Pick<Element, 'key' | 'kind'>>,
  neighbours: Neighbours,
): Map<string, number> {
  const nodes = new Set([...elements].filter(({ kind }) => kind !== 'voipPeer').map(({ key }) => key));
  const degrees = [...nodes].map(
    (key) => [key, [...(neighbours.get(key) ?? [])].filter((other) => nodes.has(other)).length] as const,
  );
  const median = degrees.map(([, degree]) => degree).sort((a, b) => a - b)[degrees.length >> 1] ?? 0;
  return new Map(degrees.filter(([, degree]) => degree >= Math.max(LEAST_SPOKES, 2 * median)));
}

/** The keys of some elements, outlines or links, of their links, and of what is at the ends of those. */
export function neighbourhoodOf({ elements, links, outlines }: Graph, keys: Iterable<string>): Set<string> {
  const own = new Set(
    [...keys].flatMap((key) => outlines.find((outline) => outline.key === key)?.members ?? key),
  );
  const near = new Set([...own].filter((key) => elements.has(key)));
  for (const { key, from, to } of links.values())
    if (own.has(key) || own.has(from) || own.has(to)) near.add(key).add(from).add(to);
  return near;
}

/** The elements with these keys, and all links between them. */
export function narrowedTo({ elements, links, outlines }: Graph, keys: ReadonlySet<string>): Graph {
  return {
    elements: new Map([...elements].filter(([key]) => keys.has(key))),
    links: new Map([...links].filter(([, { from, to }]) => keys.has(from) && keys.has(to))),
    outlines: outlines.filter(({ members }) => members.every((key) => keys.has(key))),
  };
}
