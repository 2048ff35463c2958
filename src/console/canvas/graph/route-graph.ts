/** A call's path laid out by itself, in the order of travel, so that it can be read whatever the size of the network. */
import { byKey, type Element, type Graph, type Link, type Point } from './model.ts';

/** A call's path across the map: each link with the end that the call enters it at, in order. */
type Steps = readonly { readonly link: string; readonly from: string }[];

export interface RouteGraph {
  readonly graph: Graph;
  readonly pathLinks: Steps;
  /** The keys of the elements on the path. */
  readonly stops: readonly string[];
  /** How many elements that are linked to the path's nodes there was no room for. */
  readonly leftOut: number;
}

const COLUMNS = 4;
const CELL = { width: 200, height: 124 };

/** In cells. Every other row runs back, so that each stop is beside the one before it. */
function cellOf(index: number): Point {
  const y = Math.floor(index / COLUMNS);
  return { x: y % 2 === 0 ? index % COLUMNS : COLUMNS - 1 - (index % COLUMNS), y };
}

const otherEnd = ({ from, to }: Link, end: string): string => (from === end ? to : from);

export function routeGraphOf(whole: Graph, firstNode: string, steps: Steps): RouteGraph {
  const elements = new Map<string, Element>();
  const links: Link[] = [];
  const cells = new Map<string, Point>();
  const taken = new Set<string>();
  function put(element: Element, { x, y }: Point): void {
    elements.set(element.key, { ...element, x: x * CELL.width, y: y * CELL.height });
    cells.set(element.key, { x, y });
    taken.add(`${x} ${y}`);
  }
  /** A call may leave by the VoIP peer that it came from, which is then drawn twice. */
  function visit(key: string): string {
    const element = whole.elements.get(key);
    const shownKey = elements.has(key) ? `${key} ${elements.size}` : key;
    if (element) put({ ...element, key: shownKey }, cellOf(elements.size));
    return shownKey;
  }

  const known = steps.filter(({ link }) => whole.links.has(link));
  let here = { key: known[0]?.from ?? firstNode, shownKey: visit(known[0]?.from ?? firstNode) };
  const pathLinks = known.flatMap((step) => {
    const link = whole.links.get(step.link);
    if (!link) return [];
    // A link of an earlier call may have been deleted since, which leaves a gap.
    const from = step.from === here.key ? here.shownKey : visit(step.from);
    const key = otherEnd(link, step.from);
    here = { key, shownKey: visit(key) };
    const linkKey = links.some((one) => one.key === link.key) ? `${link.key} back` : link.key;
    links.push({ ...link, key: linkKey, from, to: here.shownKey });
    return { link: linkKey, from };
  });

  const stops = [...elements.keys()];
  const nodes = stops.filter((key) => elements.get(key)?.kind === 'node');
  const linksAt = nodes.map((node) => ({
    node,
    around: [...whole.links.values()].filter(
      (link) => (link.from === node || link.to === node) && !elements.has(otherEnd(link, node)),
    ),
  }));
  // Straight above and below each node first, and then at a slant. Connections come before peer connections.
  const lastColumn = Math.min(stops.length, COLUMNS) - 1;
  for (const across of [0, -1, 1])
    for (const down of [-1, 1])
      for (const { node, around } of linksAt) {
        const { x, y } = cells.get(node) ?? cellOf(0);
        const cell = { x: x + across, y: y + down };
        const link = around.find((one) => !elements.has(otherEnd(one, node)));
        const neighbour = link && whole.elements.get(otherEnd(link, node));
        if (!neighbour || cell.x < 0 || cell.x > lastColumn || taken.has(`${cell.x} ${cell.y}`)) continue;
        put(neighbour, cell);
        links.push(link);
      }
  const neighbours = new Set(
    linksAt.flatMap(({ node, around }) => around.map((link) => otherEnd(link, node))),
  );
  return {
    graph: { ...whole, elements, links: byKey(links) },
    pathLinks,
    stops,
    leftOut: neighbours.size - (elements.size - stops.length),
  };
}
