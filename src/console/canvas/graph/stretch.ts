import { boxAround, type Size } from './geometry.ts';
import { withPositions, type Graph } from './model.ts';

/** More would make the map hard to recognize. */
const MOST_STRETCH = 2;

/** Spreads the elements along one axis, until the map has the shape of its frame. Nothing comes closer to anything. */
export function stretchedTo(graph: Graph, frame: Size): Graph {
  const extent = boxAround(graph.elements.values());
  if (!extent || extent.width === 0 || extent.height === 0) return graph;
  const ratio = frame.width / frame.height / (extent.width / extent.height);
  const [byX, byY] = [ratio, 1 / ratio].map((factor) => Math.min(MOST_STRETCH, Math.max(1, factor)));
  const spread = Array.from(
    graph.elements.values(),
    ({ key, x, y }) => [key, { x: Math.round(x * (byX ?? 1)), y: Math.round(y * (byY ?? 1)) }] as const,
  );
  return withPositions(graph, new Map(spread));
}
