import {
  boxAround,
  boxOf,
  contains,
  curveOf,
  distance,
  grown,
  overlap,
  pointOn,
  type Box,
  type Curve,
} from './geometry.ts';
import type { Element, Graph, Link, Point } from './model.ts';

/** The element under a point, or the nearest one that is within `slack` of it. */
export function elementAt({ elements }: Graph, point: Point, slack = 0): Element | undefined {
  let nearest: Element | undefined;
  for (const element of elements.values()) {
    if (!contains(grown(boxOf(element), slack), point)) continue;
    if (!nearest || distance(element, point) < distance(nearest, point)) nearest = element;
  }
  return nearest;
}

export function elementsIn({ elements }: Graph, box: Box): Element[] {
  return [...elements.values()].filter((element) => overlap(boxOf(element), box));
}

const PIECES = 8;

function distanceToCurve(curve: Curve, point: Point): number {
  let least = Infinity;
  for (let piece = 0; piece < PIECES; piece++) {
    const a = pointOn(curve, piece / PIECES);
    const b = pointOn(curve, (piece + 1) / PIECES);
    const along =
      ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) / (distance(a, b) ** 2 || 1);
    const within = Math.max(0, Math.min(1, along));
    least = Math.min(
      least,
      distance(point, { x: a.x + within * (b.x - a.x), y: a.y + within * (b.y - a.y) }),
    );
  }
  return least;
}

export function linkAt(graph: Graph, point: Point, slack: number): Link | undefined {
  let nearest: { link?: Link; away: number } = { away: slack };
  for (const link of graph.links.values()) {
    const curve = curveOf(graph, link);
    const extent = curve && boxAround([curve.start, curve.control, curve.end]);
    if (!extent || !contains(grown(extent, slack), point)) continue;
    const away = distanceToCurve(curve, point);
    if (away <= nearest.away) nearest = { link, away };
  }
  return nearest.link;
}

const LINK_SLACK = 80;

/** The links that may cross a box: those whose line passes through it or near. */
export function linksIn({ elements, links }: Graph, box: Box): Link[] {
  const near = grown(box, LINK_SLACK);
  const centre = { x: near.x + near.width / 2, y: near.y + near.height / 2 };
  return [...links.values()].filter(({ from, to }) => {
    const a = elements.get(from);
    const b = elements.get(to);
    if (!a || !b) return false;
    const dx = b.x - a.x;
    const dy = b.y - a.y;
    const span = { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(dx), height: Math.abs(dy) };
    const offLine = Math.abs(dx * (centre.y - a.y) - dy * (centre.x - a.x));
    return overlap(span, near) && offLine <= (Math.abs(dx) * near.height + Math.abs(dy) * near.width) / 2;
  });
}
