import type { Hop } from '../../contract/routing/test-route.ts';
import { costsTo, type Graph } from './graph.ts';
import { Heap } from './heap.ts';

/**
 * Without via nodes every step of the search leads to a path. With them, a loop-free path is a hard problem in
 * general, so the search gives up after this many steps with the paths that it has.
 */
const MOST_STEPS = 2000;

export interface NodePath {
  readonly hops: readonly Hop[];
  readonly cost: number;
}

interface PartialPath extends NodePath {
  /** How many of the stops it has passed. */
  readonly passed: number;
  /** No path that starts so costs less. */
  readonly bound: number;
}

export function compareHops(a: readonly Hop[], b: readonly Hop[]): number {
  for (const [index, hop] of a.entries()) {
    const difference = hop.connectionId - (b[index]?.connectionId ?? 0);
    if (difference !== 0) return difference;
  }
  return a.length - b.length;
}

/** The best loop-free paths that pass `via` in order: by weight, then hops, then connection ids. */
export function bestPaths(
  graph: Graph,
  from: number,
  via: readonly number[],
  to: number,
  most: number,
): NodePath[] {
  const stops = [from, ...via, to].filter((node, index, all) => node !== all[index - 1]);
  if (new Set(stops).size < stops.length) return [];
  const paths: NodePath[] = [];
  const queue = new Heap<PartialPath>((a, b) => a.bound - b.bound || compareHops(a.hops, b.hops));
  queue.push({ hops: [], cost: 0, passed: 1, bound: 0 });
  for (let step = 0; paths.length < most && (via.length === 0 || step < MOST_STEPS); step++) {
    const partial = queue.pop();
    if (!partial) break;
    if (partial.passed === stops.length) paths.push({ hops: partial.hops, cost: partial.cost });
    else for (const longer of extensionsOf(graph, partial, from, stops)) queue.push(longer);
  }
  return paths;
}

function extensionsOf(
  graph: Graph,
  partial: PartialPath,
  from: number,
  stops: readonly number[],
): PartialPath[] {
  const { hops, passed } = partial;
  const [nextStop = from, ...laterStops] = stops.slice(passed);
  const avoided = new Set([...stops, ...hops.map((hop) => hop.toNodeId)]);
  const toNextStop = costsTo(graph, nextStop, avoided);
  const beyond = laterStops.reduce(
    (sum, stop, index) =>
      sum + (costsTo(graph, stop, avoided).get(laterStops[index - 1] ?? nextStop) ?? Infinity),
    0,
  );
  return (graph.outgoing.get(hops.at(-1)?.toNodeId ?? from) ?? []).flatMap((edge) => {
    const arrives = edge.hop.toNodeId === nextStop;
    const cost = partial.cost + edge.cost;
    const bound = cost + (toNextStop.get(edge.hop.toNodeId) ?? Infinity) + beyond;
    if (bound === Infinity || (!arrives && avoided.has(edge.hop.toNodeId))) return [];
    return [{ hops: [...hops, edge.hop], cost, passed: passed + Number(arrives), bound }];
  });
}
