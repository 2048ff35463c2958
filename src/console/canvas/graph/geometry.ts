import type { Element, Graph, Link, Outline, Point } from './model.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** By its top left corner. */
export interface Box extends Point, Size {}

/** Fixed, so that nothing has to be measured before it can be laid out. A peer's name hangs below its box. */
export const sizes: Record<Element['kind'], Size> = {
  node: { width: 164, height: 54 },
  voipPeer: { width: 44, height: 44 },
  cluster: { width: 184, height: 68 },
};

const PEER_LABEL: Size = { width: 128, height: 24 };
const LANE_WIDTH = 26;
const OUTLINE_MARGIN = 20;
const OUTLINE_TITLE = 22;

export function boxOf({ kind, x, y }: Pick<Element, 'kind' | 'x' | 'y'>): Box {
  const { width, height } = sizes[kind];
  return { x: x - width / 2, y: y - height / 2, width, height };
}

/** All the room that an element takes, its name included. */
export function footprintOf(element: Pick<Element, 'kind' | 'x' | 'y'>): Box {
  const box = boxOf(element);
  if (element.kind !== 'voipPeer') return box;
  return {
    x: element.x - PEER_LABEL.width / 2,
    y: box.y,
    width: PEER_LABEL.width,
    height: box.height + PEER_LABEL.height,
  };
}

export function boxAround(boxes: Iterable<Point & Partial<Size>>): Box | undefined {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const { x, y, width = 0, height = 0 } of boxes) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return left > right ? undefined : { x: left, y: top, width: right - left, height: bottom - top };
}

export function elementsAt({ elements }: Graph, keys: Iterable<string>): Element[] {
  return [...keys].flatMap((key) => elements.get(key) ?? []);
}

export function extentOf(elements: Iterable<Element>): Box | undefined {
  return boxAround(Array.from(elements, footprintOf));
}

export function outlineBox(graph: Graph, { members }: Outline): Box | undefined {
  const extent = extentOf(elementsAt(graph, members));
  const box = extent && grown(extent, OUTLINE_MARGIN);
  return box && { ...box, y: box.y - OUTLINE_TITLE, height: box.height + OUTLINE_TITLE };
}

export function grown({ x, y, width, height }: Box, byX: number, byY = byX): Box {
  return { x: x - byX, y: y - byY, width: width + 2 * byX, height: height + 2 * byY };
}

export function centreOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function contains(box: Box, { x, y, width = 0, height = 0 }: Point & Partial<Size>): boolean {
  return x >= box.x && y >= box.y && x + width <= box.x + box.width && y + height <= box.y + box.height;
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** A quadratic Bézier curve. */
export interface Curve {
  readonly start: Point;
  readonly control: Point;
  readonly end: Point;
}

/** Where the line from an element's centre to a point crosses its border: on the side that faces the point. */
export function borderToward(element: Element, target: Point): Point {
  const { width, height } = sizes[element.kind];
  const dx = target.x - element.x;
  const dy = target.y - element.y;
  const reach =
    element.kind === 'voipPeer'
      ? Math.hypot(dx, dy) / (width / 2)
      : Math.max(Math.abs(dx) / (width / 2), Math.abs(dy) / (height / 2));
  return reach === 0 ? target : { x: element.x + dx / reach, y: element.y + dy / reach };
}

export function curveBetween(from: Element, to: Element, lane: number): Curve {
  const near = borderToward(from, to);
  const far = borderToward(to, from);
  // A quadratic curve goes half way to its control point.
  const bow = (2 * lane * LANE_WIDTH) / (distance(from, to) || 1);
  const control = {
    x: (near.x + far.x) / 2 - (to.y - from.y) * bow,
    y: (near.y + far.y) / 2 + (to.x - from.x) * bow,
  };
  return lane === 0
    ? { start: near, control, end: far }
    : { start: borderToward(from, control), control, end: borderToward(to, control) };
}

export function curveOf({ elements }: Graph, link: Link): Curve | undefined {
  const from = elements.get(link.from);
  const to = elements.get(link.to);
  return from && to && curveBetween(from, to, link.lane);
}

/** `along` runs from 0 at the start to 1 at the end. */
export function pointOn({ start, control, end }: Curve, along: number): Point {
  const mix = (axis: 'x' | 'y'): number =>
    (1 - along) ** 2 * start[axis] + 2 * along * (1 - along) * control[axis] + along ** 2 * end[axis];
  return { x: mix('x'), y: mix('y') };
}

/** As SVG path data. */
export function pathOfCurve({ start, control, end }: Curve): string {
  const at = ({ x, y }: Point): string => `${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;
  return `M${at(start)}Q${at(control)} ${at(end)}`;
}
