import { groupBy } from '../../../contract/collections.ts';
import { pairOf, type Graph } from './model.ts';

/** Gives each of the links between the same two ends a lane of its own, spread evenly about the straight line. */
export function fannedOut(graph: Graph): Graph {
  const links = new Map(graph.links);
  for (const parallel of groupBy(graph.links.values(), pairOf).values()) {
    if (parallel.length === 1) continue;
    for (const [index, link] of parallel.entries()) {
      // A lane is to one side of the direction of travel, so a link that runs the other way counts the other way.
      const lane = (index - (parallel.length - 1) / 2) * (link.from < link.to ? 1 : -1);
      links.set(link.key, { ...link, lane });
    }
  }
  return { ...graph, links };
}
