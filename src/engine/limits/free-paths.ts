import type { Network } from '../network.ts';
import type { NodePath } from '../paths/best-paths.ts';
import type { Obstacle } from '../paths/causes.ts';
import type { PathFinder } from '../paths/topology.ts';
import { nodeLimit } from './admission.ts';

/** Past this many full nodes in its way, a call gets no path. */
const MOST_AVOIDED = 16;

/**
 * The best paths that pass no full node. Nodes fill and empty many times a second, so paths are first found as if none
 * were full, and found again without each full one that they meet.
 */
export function freePaths(
  network: Network,
  pathFinder: PathFinder,
  from: number,
  via: readonly number[],
  to: number,
): { paths: readonly NodePath[]; fullNodes: readonly Obstacle[] } {
  const most = network.limits.maxRoutesPerAction;
  const fullNodes: Obstacle[] = [];
  let paths = pathFinder.pathsBetween(from, via, to, most);
  if (!network.counts || network.capacities.size === 0) return { paths, fullNodes };
  for (let limit = firstLimitOn(network, from, paths); limit; limit = firstLimitOn(network, from, paths)) {
    const isNeeded = limit.id === from || limit.id === to || via.includes(limit.id);
    if (fullNodes.push(limit) > MOST_AVOIDED || isNeeded) return { paths: [], fullNodes };
    paths = pathFinder.avoiding(fullNodes.map(({ id }) => id)).pathsBetween(from, via, to, most);
  }
  return { paths, fullNodes };
}

function firstLimitOn(network: Network, from: number, paths: readonly NodePath[]): Obstacle | undefined {
  let limit = paths.length > 0 ? nodeLimit(network, from) : undefined;
  for (const { hops } of paths) for (const { toNodeId } of hops) limit ??= nodeLimit(network, toNodeId);
  return limit;
}
