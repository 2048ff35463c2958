import type { Hop } from '../../contract/routing/test-route.ts';
import { costsTo, type Graph } from './graph.ts';
import { Heap } from './heap.ts';

/**
 * Without via nodes every step of the search leads to a path. With them, a loop-free path is a hard problem in
 * general, so the search gives up after this many steps with the paths that it has.
 */
const MOST_STEPS = 2000;

export interface Path {
  readonly hops: readonly Hop[];
  readonly cost: number;
}

interface Beginning extends Path {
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
): Path[] {
  const stops = [from, ...via, to].filter((node, index, all) => node !== all[index - 1]);
  if (new Set(stops).size < stops.length) return [];
  const paths: Path[] = [];
  const queue = new Heap<Beginning>((a, b) => a.bound - b.bound || compareHops(a.hops, b.hops));
  queue.push({ hops: [], cost: 0, passed: 1, bound: 0 });
  for (let step = 0; paths.length < most && (via.length === 0 || step < MOST_STEPS); step++) {
    const beginning = queue.pop();
    if (!beginning) break;
    if (beginning.passed === stops.length) paths.push({ hops: beginning.hops, cost: beginning.cost });
    else for (const longer of extensionsOf(graph, beginning, from, stops)) queue.push(longer);
  }
  return paths;
}

function extensionsOf(
  graph: Graph,
  beginning: Beginning,
  from: number,
  stops: readonly number[],
): Beginning[] {
  const { hops, passed } = beginning;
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
    const cost = beginning.cost + edge.cost;
    const bound = cost + (toNextStop.get(edge.hop.toNodeId) ?? Infinity) + beyond;
    if (bound === Infinity || (!arrives && avoided.has(edge.hop.toNodeId))) return [];
    return [{ hops: [...hops, edge.hop], cost, passed: passed + Number(arrives), bound }];
  });
}
