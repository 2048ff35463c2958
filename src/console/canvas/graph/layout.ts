import {
  forceCollide,
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
  type SimulationNodeDatum,
} from 'd3-force';
import type { Element, Graph, Link, Point, Positions } from './model.ts';
import { OccupiedSpace } from './placement.ts';

interface Body extends SimulationNodeDatum {
  readonly key: string;
  readonly kind: Element['kind'];
}

interface Spring {
  readonly source: string;
  readonly target: string;
  readonly kind: Link['kind'];
}

/** The work of a layout, in bodies times steps. A large graph gets fewer steps. */
const EFFORT = 400_000;

/**
 * Lays a graph out by forces, starting from where its elements are so that the result is still familiar. The same graph
 * always gives the same result. It yields its progress, from 0 to 1, so that a caller can keep the page alive.
 */
export function* layOut({ elements, links }: Graph): Generator<number, Positions> {
  const bodies: Body[] = [...elements.values()].map(({ key, kind, x, y }) => ({ key, kind, x, y }));
  const springs = [...links.values()].map(({ from, to, kind }): Spring => ({
    source: from,
    target: to,
    kind,
  }));
  const steps = Math.round(Math.min(300, Math.max(60, EFFORT / bodies.length)));
  const isPeer = ({ kind }: Body): boolean => kind === 'voipPeer';
  const simulation = forceSimulation(bodies)
    .stop()
    .alphaDecay(1 - 0.001 ** (1 / steps))
    .force(
      'links',
      forceLink<Body, Spring>(springs)
        .id(({ key }) => key)
        .distance(({ kind }) => (kind === 'peerConnection' ? 130 : 230)),
    )
    .force(
      'repulsion',
      forceManyBody<Body>().strength((body) => (isPeer(body) ? -500 : -1300)),
    )
    .force(
      'room',
      forceCollide<Body>((body) => (isPeer(body) ? 62 : 100)),
    )
    // Stronger on the short axis, since screens are wide.
    .force('x', forceX().strength(0.03))
    .force('y', forceY().strength(0.08));
  for (let step = 0; step < steps; step++) {
    simulation.tick();
    yield step / steps;
  }
  return withoutOverlaps(bodies);
}

/** Forces make overlaps rare. This rules them out. */
function withoutOverlaps(bodies: readonly Body[]): Positions {
  const occupied = new OccupiedSpace();
  const positions = new Map<string, Point>();
  for (const { key, kind, x = 0, y = 0 } of bodies) {
    const spot = occupied.freeSpot(kind, { x, y }, { stepSize: 12, clearance: 0 });
    occupied.take(kind, spot);
    positions.set(key, spot);
  }
  return positions;
}
