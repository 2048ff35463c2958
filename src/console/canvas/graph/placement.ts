/** Finds spots for elements that nobody has placed: each in the first free one near what it is linked to. */
import { boxAround, centreOf, footprintOf, grown, type Box } from './geometry.ts';
import type { Element, Graph, Point } from './model.ts';
import { neighboursIn, type Ends } from './neighbours.ts';

export interface Placeable {
  readonly key: string;
  readonly kind: Element['kind'];
  readonly x: number | null;
  readonly y: number | null;
}

export function hasPlace<Item extends Placeable>(item: Item): item is Item & Point {
  return item.x !== null && item.y !== null;
}

const CELL = 20;

/** Nodes keep room around them for their peers. */
const nodeSpacing = { stepSize: 150, clearance: 70 };
const spacings = { node: nodeSpacing, cluster: nodeSpacing, voipPeer: { stepSize: 60, clearance: 24 } };
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** A point of a golden-angle spiral, whose points spread evenly in all directions. */
export function spiralAt(step: number, stepSize: number): Point {
  const radius = stepSize * Math.sqrt(step);
  return { x: radius * Math.cos(step * GOLDEN_ANGLE), y: radius * Math.sin(step * GOLDEN_ANGLE) };
}

/** A node's peers stand in rows, each shifted by half a column against the last. */
const PEER_PITCH = { x: 176, y: 104 };

/** Spots for a node's peers: the nearest ones, and of those the ones that lie most in a direction. */
export function spotsAround(node: Point, count: number, direction: Point): Point[] {
  const reach = Math.ceil(Math.sqrt(count));
  const length = Math.hypot(direction.x, direction.y);
  const [dx, dy] = length === 0 ? [0, 1] : [direction.x / length, direction.y / length];
  const spots: (Point & { cost: number })[] = [];
  for (let row = -reach; row <= reach; row++)
    for (let column = -reach + (row % 2) / 2; column <= reach; column++) {
      if (row === 0 && column === 0) continue;
      const cost = Math.hypot(column - 0.2 * dx, 0.87 * row - 0.2 * dy);
      spots.push({ x: node.x + column * PEER_PITCH.x, y: node.y + row * PEER_PITCH.y, cost });
    }
  return spots.sort((a, b) => a.cost - b.cost).slice(0, count);
}

/** Each cell as one number, which the map's extent leaves room for. */
function cellsUnder({ x, y, width, height }: Box): number[] {
  const cells: number[] = [];
  for (let column = Math.floor(x / CELL); column * CELL < x + width; column++) {
    for (let row = Math.floor(y / CELL); row * CELL < y + height; row++) cells.push(column * 2 ** 18 + row);
  }
  return cells;
}

/** The parts of the map that are taken. */
export class OccupiedSpace {
  readonly #taken = new Set<number>();
  /** How far along the spiral around each origin is known to be full. */
  readonly #progress = new Map<string, number>();

  take(kind: Element['kind'], point: Point): void {
    for (const cell of cellsUnder(footprintOf({ kind, x: point.x, y: point.y }))) this.#taken.add(cell);
  }

  /** Walks a spiral outwards. */
  freeSpot(kind: Element['kind'], origin: Point, { stepSize, clearance } = spacings[kind]): Point {
    const search = `${kind} ${origin.x} ${origin.y}`;
    for (let step = this.#progress.get(search) ?? 0; ; step++) {
      const { x, y } = spiralAt(step, stepSize);
      const spot = { x: Math.round(origin.x + 1.3 * x), y: Math.round(origin.y + y) };
      if (cellsUnder(grown(footprintOf({ kind, ...spot }), clearance)).some((cell) => this.#taken.has(cell)))
        continue;
      this.#progress.set(search, step);
      return spot;
    }
  }
}

export function freeSpotIn({ elements }: Graph, kind: Element['kind'], near: Point): Point {
  const occupied = new OccupiedSpace();
  for (const element of elements.values()) occupied.take(element.kind, element);
  return occupied.freeSpot(kind, near);
}

export function placed<Item extends Placeable>(
  items: readonly Item[],
  links: readonly Ends[],
): (Item & Point)[] {
  const settled = items.filter(hasPlace);
  if (settled.length === items.length) return settled;

  const occupied = new OccupiedSpace();
  const spots = new Map<string, Point>(settled.map((item) => [item.key, item]));
  for (const item of settled) occupied.take(item.kind, item);
  const neighbours = neighboursIn(links);
  const middleOf = (points: Iterable<Point>): Point | undefined => {
    const box = boxAround(points);
    return box && centreOf(box);
  };
  const middle = middleOf(spots.values()) ?? { x: 0, y: 0 };

  return items.map((item) => {
    if (hasPlace(item)) return item;
    const linked = [...(neighbours.get(item.key) ?? [])].flatMap((key) => spots.get(key) ?? []);
    const spot = occupied.freeSpot(item.kind, middleOf(linked) ?? middle);
    occupied.take(item.kind, spot);
    spots.set(item.key, spot);
    return { ...item, ...spot };
  });
}
