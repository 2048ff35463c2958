/** Finds spots for elements that nobody has placed: each in the first free one near what it is linked to. */
import { getOrCreate } from '../../../contract/collections.ts';
import { boxAround, centreOf, footprintOf, grown, type Box } from './geometry.ts';
import type { Element, Graph, Link, Point } from './model.ts';

export interface Placeable {
  readonly key: string;
  readonly kind: Element['kind'];
  readonly x: number | null;
  readonly y: number | null;
}

const CELL = 20;

/** Nodes keep room around them for their peers. */
const nodeSpacing = { stepSize: 150, clearance: 70 };
const spacings = { node: nodeSpacing, cluster: nodeSpacing, voipPeer: { stepSize: 60, clearance: 24 } };
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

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

  /** Walks a golden-angle spiral outwards, which tries spots evenly in all directions. */
  freeSpot(kind: Element['kind'], origin: Point, { stepSize, clearance } = spacings[kind]): Point {
    const search = `${kind} ${origin.x} ${origin.y}`;
    for (let step = this.#progress.get(search) ?? 0; ; step++) {
      const radius = stepSize * Math.sqrt(step);
      const angle = step * GOLDEN_ANGLE;
      const spot = {
        x: Math.round(origin.x + 1.3 * radius * Math.cos(angle)),
        y: Math.round(origin.y + radius * Math.sin(angle)),
      };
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
  links: readonly Pick<Link, 'from' | 'to'>[],
): (Item & Point)[] {
  const hasPlace = (item: Item): item is Item & Point => item.x !== null && item.y !== null;
  const settled = items.filter(hasPlace);
  if (settled.length === items.length) return settled;

  const occupied = new OccupiedSpace();
  const spots = new Map<string, Point>(settled.map((item) => [item.key, item]));
  for (const item of settled) occupied.take(item.kind, item);
  const neighbours = new Map<string, string[]>();
  for (const { from, to } of links) {
    getOrCreate(neighbours, from, (): string[] => []).push(to);
    getOrCreate(neighbours, to, (): string[] => []).push(from);
  }
  const middleOf = (points: Iterable<Point>): Point | undefined => {
    const box = boxAround(points);
    return box && centreOf(box);
  };
  const middle = middleOf(spots.values()) ?? { x: 0, y: 0 };

  return items.map((item) => {
    if (hasPlace(item)) return item;
    const linked = (neighbours.get(item.key) ?? []).flatMap((key) => spots.get(key) ?? []);
    const spot = occupied.freeSpot(item.kind, middleOf(linked) ?? middle);
    occupied.take(item.kind, spot);
    spots.set(item.key, spot);
    return { ...item, ...spot };
  });
}
