/** Chooses the names that a zoomed-out map shows: the most important first, each where it covers no other. */
import { isNotMonitored } from '../../domain/status/status-styles.ts';
import type { StatusStyle } from '../../ui/display/status-icon.tsx';
import { boxOf, centreOf, contains, extentOf, grown, outlineBox, overlap, type Box } from './geometry.ts';
import { urgencyOf } from './layers.ts';
import type { Element, Graph, Point } from './model.ts';
import { namedRegionsOf, type NamedRegion } from './named-regions.ts';
import { hubsIn, neighboursIn } from './neighbours.ts';
import { troubleOf } from './shapes.ts';

/** Why something is named, from the most important reason down. */
const roles = ['selected', 'trouble', 'cluster', 'hub', 'region', 'neighbour', 'node', 'peer'] as const;
type Role = (typeof roles)[number];

/** Something that could be named. */
export interface Candidate {
  /** Of its element, link or outline. A region has a key that is none of these. */
  readonly key: string;
  readonly text: string;
  readonly role: Role;
  readonly trouble?: StatusStyle | undefined;
  readonly isNotMonitored?: boolean;
  /** What the label belongs to, on the map. */
  readonly subject: Box;
  /** The side that it prefers. */
  readonly side: 'over' | 'above' | 'below';
  /** Among those of one role, the heavier comes first. */
  readonly weight: number;
}

export interface Label extends Candidate {
  /** On the map, at the zoom that it was chosen for. */
  readonly box: Box;
}

export interface LabelView {
  /** What is drawn, which is more than the window. */
  readonly box: Box;
  /** The label of what is in the window stays whole inside it. */
  readonly window: Box;
  readonly zoom: number;
  /** In pixels, as is what `widthOf` gives. */
  readonly fontSize: number;
  readonly widthOf: (candidate: Candidate) => number;
}

export const LABEL_HEIGHT_IN_EMS = 1.5;
const MOST_LABELS = 400;
const GAP = 2;

/** The zoom, for each pixel of font size, from which there is room to name what is well and ordinary. */
const LEAST_ZOOM = { node: 0.014, peer: 0.025 };

/** In a smaller network, regions are plain to see. */
const LEAST_ELEMENTS_FOR_REGIONS = 80;

export interface Landmarks {
  readonly hubs: ReadonlyMap<string, number>;
  readonly regions: readonly NamedRegion[];
}

/** A region that is named after its hub needs no caption, nor does one that someone has made a cluster. */
export function landmarksOf(graph: Graph): Landmarks {
  const outlined = new Set(graph.outlines.flatMap(({ members }) => members));
  const regions = graph.elements.size < LEAST_ELEMENTS_FOR_REGIONS ? [] : namedRegionsOf(graph);
  return {
    hubs: hubsIn(graph.elements.values(), neighboursIn(graph.links.values())),
    regions: regions.filter(({ name, hub }) => !hub.name.includes(name) && !outlined.has(hub.key)),
  };
}

/** `near` is the selection with its links and neighbours, or a call's path. */
export function candidatesIn(
  graph: Graph,
  { hubs, regions }: Landmarks,
  selection: ReadonlySet<string>,
  near: ReadonlySet<string> | undefined,
): Candidate[] {
  function ofElement(element: Element): Candidate {
    const { key, kind, name, count } = element;
    const trouble = troubleOf(element);
    const reasons: Partial<Record<Role, boolean | undefined>> = {
      selected: selection.size === 1 && selection.has(key),
      trouble: trouble !== undefined,
      cluster: kind === 'cluster',
      hub: hubs.has(key),
      neighbour: near?.has(key) && kind !== 'voipPeer',
      node: kind === 'node',
    };
    const size = kind === 'voipPeer' ? 0 : count + (hubs.get(key) ?? 0);
    return {
      key,
      text: name,
      role: roles.find((role) => reasons[role]) ?? 'peer',
      trouble,
      isNotMonitored: isNotMonitored(element.statusStyle),
      subject: boxOf(element),
      side: kind === 'voipPeer' ? 'below' : 'over',
      // Any node comes before any peer, and a hub before other nodes, whatever their states.
      weight: 10 * size + (trouble ? urgencyOf(trouble) : 0),
    };
  }
  const caption = (key: string, text: string, role: Role, subject: Box | undefined): Candidate | [] =>
    subject ? { key, text, role, subject, side: 'above', weight: subject.width } : [];
  const links = [...graph.links.values()].flatMap(
    ({ key, name, from, to, urgency, statusStyle }): Candidate | [] => {
      const a = graph.elements.get(from);
      const b = graph.elements.get(to);
      // A link that is down with one of its ends needs no name of its own.
      if (urgency < 2 || !a || !b || urgencyOf(a.statusStyle) >= 2 || urgencyOf(b.statusStyle) >= 2)
        return [];
      const subject = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, width: 0, height: 0 };
      return {
        key,
        text: name,
        role: 'trouble',
        trouble: statusStyle,
        subject,
        side: 'over',
        weight: urgency,
      };
    },
  );
  return [
    ...Array.from(graph.elements.values(), ofElement),
    ...links,
    ...graph.outlines.flatMap((outline) =>
      caption(outline.key, outline.name, 'cluster', outlineBox(graph, outline)),
    ),
    ...regions.flatMap(({ name, hub, nodes, peers }) =>
      caption(`region ${hub.key}`, name, 'region', extentOf([...nodes, ...peers])),
    ),
  ].sort((a, b) => roles.indexOf(a.role) - roles.indexOf(b.role) || b.weight - a.weight);
}

/** Where a label may go, the best first. Each is next to its subject, so that it is clear what it names. */
function boxesFor(candidate: Candidate, { zoom, fontSize, widthOf }: LabelView): Box[] {
  const { subject, side, role } = candidate;
  const centre = centreOf(subject);
  const width = widthOf(candidate) / zoom;
  const height = (LABEL_HEIGHT_IN_EMS * fontSize) / zoom;
  const at = (dx: number, dy: number): Box => ({
    x: centre.x + dx - width / 2,
    y: centre.y + dy - height / 2,
    width,
    height,
  });
  const dx = (subject.width + width) / 2 + GAP / zoom;
  const dy = (subject.height + height) / 2 + GAP / zoom;
  if (side === 'above') return [at(0, -dy), at(0, height - dy), at(0, dy - height), at(0, dy)];

  // Over a card, a label covers all of it.
  const over = grown(
    at(0, 0),
    Math.max(0, subject.width - width) / 2,
    Math.max(0, subject.height - height) / 2,
  );
  const nearest = side === 'over' ? [over, at(0, -dy), at(0, dy)] : [at(0, dy), at(0, -dy)];
  if (role === 'node' || role === 'peer' || role === 'neighbour') return nearest;
  const corners = [-dy, dy].flatMap((y) => [at(-width / 2, y), at(width / 2, y)]);
  return [...nearest, at(dx, 0), at(-dx, 0), ...corners, at(0, -dy - height / 2), at(0, dy + height / 2)];
}

/** A label at the edge of the window slides inwards. One at the top or the foot has other sides to go to. */
function slidInto(bounds: Box, box: Box, margin: number): Box {
  const rightmost = bounds.x + bounds.width - box.width - margin;
  return { ...box, x: Math.max(bounds.x + margin, Math.min(box.x, rightmost)) };
}

/** `candidates` come in order of priority. */
export function labelsFor(candidates: readonly Candidate[], view: LabelView): Label[] {
  const { zoom, fontSize } = view;
  const visible = candidates.filter(({ subject }) => overlap(grown(subject, 1), view.box));
  const landmarks = visible.filter(({ role }) => role === 'hub' || role === 'cluster');
  const wanted = landmarks.slice(0, MOST_LABELS).flatMap((landmark) => boxesFor(landmark, view)[0] ?? []);
  const isFar = zoom < LEAST_ZOOM.node * fontSize;
  const isLeftOut: Partial<Record<Role, boolean>> = {
    region: !isFar,
    node: isFar && landmarks.length > 2,
    peer: zoom < LEAST_ZOOM.peer * fontSize,
  };
  const labels: Label[] = [];
  for (const candidate of visible) {
    const { role, subject } = candidate;
    if (labels.length === MOST_LABELS) break;
    if (isLeftOut[role]) continue;
    const bounds = contains(view.window, centreOf(subject)) ? view.window : view.box;
    // From afar, a few ordinary names with room between them tell the parts of a network apart.
    const clearance = (role === 'node' && isFar ? 3 * fontSize : GAP / 2) / zoom;
    const free = boxesFor(candidate, view)
      .slice(0, isFar && role === 'node' ? 1 : undefined)
      .map((box) => slidInto(bounds, box, GAP / zoom))
      .filter((box) => {
        const needed = grown(box, clearance);
        return contains(bounds, box) && !labels.some((label) => overlap(label.box, needed));
      });
    // Trouble chooses before a hub does, but leaves the hub its place if it can.
    const besideHubs =
      role === 'trouble'
        ? free.find((box) => !wanted.some((one) => overlap(one, grown(box, clearance))))
        : undefined;
    const box = besideHubs ?? free[0];
    if (box) labels.push({ ...candidate, box });
  }
  return labels;
}

/** The key of the element, link or outline whose label is at a point. */
export function labelledAt(labels: readonly Label[], point: Point): string | undefined {
  return labels.find(({ box, role }) => role !== 'region' && contains(box, point))?.key;
}
