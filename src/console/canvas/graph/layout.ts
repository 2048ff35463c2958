/** Lays a network out in three steps: its regions, the nodes of each region, and the VoIP peers of each node. */
import {
  forceCollide,
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
  type Simulation,
  type SimulationNodeDatum,
} from 'd3-force';
import { groupBy } from '../../../contract/collections.ts';
import { boxAround, centreOf } from './geometry.ts';
import { pairOf, type Point, type Positions } from './model.ts';
import { hubsIn, neighboursIn, type Ends } from './neighbours.ts';
import { hasPlace, OccupiedSpace, spiralAt, spotsAround, type Placeable } from './placement.ts';
import { onlyNodeOf, regionsOf } from './regions.ts';

/** Plain data, so that it can be sent to a worker. */
export interface LayoutInput {
  readonly items: readonly Placeable[];
  readonly links: readonly Ends[];
}

/** A region, or an element with the peers that only it has. */
interface Circle extends SimulationNodeDatum {
  x: number;
  y: number;
  readonly radius: number;
}

interface Body extends Circle {
  readonly item: Placeable;
  readonly region: Circle;
}

interface Spring<End> {
  readonly source: End;
  readonly target: End;
}

/** Forces work on circles, but cards and screens are wide. The result is stretched by this much. */
const WIDENING = 1.4;

/** The work of one step of the layout, in circles times ticks. A large graph gets fewer ticks. */
const EFFORT = 45_000;

/** The share of a region that its circles fill. */
const DENSITY = 0.72;

/**
 * Gives a place to each item that has none; the others stay where they are. The same input always gives the same
 * result. `onProgress` is given numbers from 0 to 1.
 */
export function layOut({ items, links }: LayoutInput, onProgress?: (share: number) => void): Positions {
  const neighbours = neighboursIn(links);
  const peersOf = groupBy(items, (item) => (hasPlace(item) ? undefined : onlyNodeOf(item, neighbours)));
  const radiusOf = ({ key, kind }: Placeable): number => {
    const peers = peersOf.get(key)?.length ?? 0;
    return kind === 'voipPeer' ? 60 : peers === 0 ? 85 : 62 * Math.sqrt(peers + 2);
  };
  const regions = regionsOf(peersOf.get(undefined) ?? [], neighbours).map((members, index) => {
    const radius = Math.sqrt(members.reduce((sum, item) => sum + radiusOf(item) ** 2, 0) / DENSITY);
    const placedPart = boxAround(members.filter(hasPlace));
    const circle: Circle = {
      radius,
      ...spiralAt(index, radius),
      ...(placedPart && pinnedAt(centreOf(placedPart))),
    };
    return { circle, members };
  });
  const bodies = new Map<string, Body>();
  for (const { circle, members } of regions)
    for (const [index, item] of members.entries()) {
      const start = spiralAt(index, circle.radius / Math.sqrt(members.length));
      bodies.set(item.key, { item, region: circle, radius: radiusOf(item), ...start });
    }
  const springs = [...new Map(links.map((link) => [pairOf(link), link])).values()].flatMap(({ from, to }) => {
    const source = bodies.get(from);
    const target = bodies.get(to);
    return source && target ? { source, target } : [];
  });

  const circles = regions.map(({ circle }) => circle);
  run(regionForces(circles, springs), (share) => onProgress?.(0.2 * share));
  const hubs = hubsIn(items, neighbours);
  const centred = new Set(
    regions.flatMap(({ members: [first] }) => (first && hubs.has(first.key) ? first : [])),
  );
  for (const body of bodies.values()) {
    body.x += body.region.x;
    body.y += body.region.y;
    if (hasPlace(body.item)) Object.assign(body, pinnedAt(body.item));
    else if (centred.has(body.item)) Object.assign(body, { fx: body.region.x, fy: body.region.y });
  }
  run(bodyForces([...bodies.values()], springs), (share) => onProgress?.(0.2 + 0.8 * share));
  return withoutOverlaps([...bodies.values()], peersOf);
}

function pinnedAt({ x, y }: Point): Partial<Circle> {
  return { fx: x / WIDENING, fy: y };
}

function run<Datum extends Circle>(
  simulation: Simulation<Datum, undefined>,
  onProgress: (share: number) => void,
): void {
  const ticks = Math.round(Math.min(300, Math.max(60, EFFORT / simulation.nodes().length)));
  const collisions = simulation.force('collisions') ?? null;
  simulation.alphaDecay(1 - 0.005 ** (1 / ticks)).force('collisions', null);
  for (let tick = 0; tick < ticks; tick++) {
    // At first circles pass through each other, or they could not untangle.
    if (tick === Math.floor(ticks / 4)) simulation.force('collisions', collisions);
    simulation.tick();
    onProgress(tick / ticks);
  }
}

function regionForces(regions: Circle[], springs: readonly Spring<Body>[]): Simulation<Circle, undefined> {
  const between = springs
    .map(({ source, target }) => ({ source: source.region, target: target.region }))
    .filter(({ source, target }) => source !== target);
  // Seen whole, a larger map needs more room for the label of a core that is in no region.
  const leastGap = between.length > 0 ? Math.max(...regions.map(({ radius }) => radius)) / 5 : 0;
  return forceSimulation(regions)
    .stop()
    .force(
      'links',
      forceLink<Circle, Spring<Circle>>(between).distance(
        ({ source, target }) => source.radius + target.radius,
      ),
    )
    .force(
      'repulsion',
      forceManyBody<Circle>().strength(({ radius }) => -(radius ** 2) / 12),
    )
    .force('x', forceX().strength(0.05))
    .force('y', forceY().strength(0.135))
    .force(
      'collisions',
      forceCollide<Circle>(({ radius }) => Math.max(1.2 * radius, radius + leastGap)).iterations(3),
    );
}

function bodyForces(bodies: Body[], springs: Spring<Body>[]): Simulation<Body, undefined> {
  return forceSimulation(bodies)
    .stop()
    .force(
      'links',
      forceLink<Body, Spring<Body>>(springs)
        .distance(({ source, target }) => source.radius + target.radius)
        .strength(({ source, target }) => (source.region === target.region ? 0.12 : 0.015)),
    )
    .force('repulsion', forceManyBody<Body>().strength(-900).distanceMax(700))
    .force('x', forceX<Body>(({ region }) => region.x).strength(0.08))
    .force('y', forceY<Body>(({ region }) => region.y).strength(0.08))
    .force('collisions', forceCollide<Body>(({ radius }) => radius).iterations(2));
}

/** Forces make overlaps rare. This rules them out, and puts each node's peers on its side that faces out of the region. */
function withoutOverlaps(
  bodies: readonly Body[],
  peersOf: ReadonlyMap<string | undefined, readonly Placeable[]>,
): Positions {
  const occupied = new OccupiedSpace();
  const positions = new Map<string, Point>();
  function put({ key, kind }: Placeable, wanted: Point): void {
    const spot = occupied.freeSpot(kind, wanted, { stepSize: 12, clearance: 0 });
    occupied.take(kind, spot);
    positions.set(key, spot);
  }
  for (const { item } of bodies) if (hasPlace(item)) occupied.take(item.kind, item);
  for (const { item, x, y } of bodies) if (!hasPlace(item)) put(item, { x: x * WIDENING, y });
  for (const { item, region, x, y } of bodies) {
    const centre = hasPlace(item) ? item : positions.get(item.key);
    const peers = peersOf.get(item.key) ?? [];
    const spots = centre ? spotsAround(centre, peers.length, { x: x - region.x, y: y - region.y }) : [];
    for (const [index, peer] of peers.entries()) put(peer, spots[index] ?? { x, y });
  }
  return positions;
}
