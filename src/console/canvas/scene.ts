/** Decides what React Flow is given: only what is in view, and nothing at all where that would be too much. */
import type { CSSProperties } from 'react';
import type { Edge, Node } from 'reactflow';
import { nounOf } from '../../contract/kinds.ts';
import { capitalized } from '../../contract/wording.ts';
import { boxOf, curveBetween, elementsAt, outlineBox, type Box, type Curve } from './graph/geometry.ts';
import { elementsIn, linksIn } from './graph/hit-test.ts';
import type { Label } from './graph/labels.ts';
import type { Element, Graph, Link } from './graph/model.ts';
import { wholeOf, type Part } from './graph/shapes.ts';

/** Up to this many are drawn one by one, with all their detail. More are painted as one picture. */
const MOST_CARDS = 160;
const MOST_WIRES = 200;

/** What is in view, by how it is drawn. */
export interface InView {
  readonly detailed: Part;
  readonly painted: Part;
}

const NOTHING: Part = { elements: [], links: [] };

export function inView(graph: Graph, view: Box | undefined): InView {
  if (graph.elements.size <= MOST_CARDS / 2 && graph.links.size <= MOST_WIRES / 2)
    return { detailed: wholeOf(graph), painted: NOTHING };
  const links = view ? linksIn(graph, view) : [];
  const elements = view ? elementsIn(graph, view) : [];
  if (elements.length > MOST_CARDS) return { detailed: NOTHING, painted: { elements, links } };
  // React Flow draws an edge only when it has both its ends, however far away they are.
  const keys = new Set([...elements.map(({ key }) => key), ...links.flatMap(({ from, to }) => [from, to])]);
  if (links.length > MOST_WIRES || keys.size > MOST_CARDS)
    return { detailed: { elements, links: [] }, painted: { elements: [], links } };
  return { detailed: { elements: elementsAt(graph, keys), links }, painted: NOTHING };
}

/** A call's path across the map: each link with the end that the call enters it at, in order. */
export type PathLinks = readonly { readonly link: string; readonly from: string }[];

export interface Emphasis {
  readonly selection: ReadonlySet<string>;
  /** What a wire being dragged would be dropped on. */
  readonly target: string | undefined;
  readonly pathLinks: PathLinks | undefined;
  /** What is not dimmed, if anything is: the elements on a call's path, or the selection with its links and neighbours. */
  readonly near: ReadonlySet<string> | undefined;
}

export interface CardData {
  readonly element: Element;
  readonly classes: string;
}

export interface WireData {
  readonly link: Link;
  readonly curve: Curve;
  readonly classes: string;
  /** Its place on the call's path, and whether the call runs against its direction. */
  readonly hop: number;
  readonly isAgainst: boolean;
}

export function classesOf(flags: Record<string, boolean>): string {
  return Object.keys(flags)
    .filter((name) => flags[name])
    .join(' ');
}

/** React Flow skips a node or an edge that is the same object as last time, so each is kept until it differs. */
const cards = new WeakMap<Element, Node<CardData>>();
const wires = new WeakMap<
  Link,
  { readonly from: Element; readonly to: Element; readonly edge: Edge<WireData> }
>();

export function cardOf(element: Element, { selection, target, near }: Emphasis): Node<CardData> {
  const { key, kind } = element;
  const classes = classesOf({
    chosen: selection.has(key),
    target: key === target,
    dimmed: near?.has(key) === false,
  });
  const known = cards.get(element);
  if (known?.data.classes === classes) return known;
  const { x, y, ...size } = boxOf(element);
  const card = { id: key, type: kind, position: { x, y }, ...size, data: { element, classes } };
  cards.set(element, card);
  return card;
}

/** A card that can also be grabbed by its label, which may be much larger than it is. */
export function withLabel(card: Node<CardData>, { box, subject }: Label): Node<CardData> {
  const inset = [box.y - subject.y, subject.x + subject.width - box.x - box.width];
  inset.push(subject.y + subject.height - box.y - box.height, box.x - subject.x);
  const style = { '--label-inset': inset.map((side) => `${side}px`).join(' ') } as CSSProperties;
  return { ...card, className: 'with-label', style };
}

export function wireOf(
  { elements }: Graph,
  link: Link,
  { selection, pathLinks, near }: Emphasis,
): Edge<WireData> | [] {
  const from = elements.get(link.from);
  const to = elements.get(link.to);
  if (!from || !to) return [];
  const hop = pathLinks?.findIndex((step) => step.link === link.key) ?? -1;
  const isAgainst = pathLinks?.[hop]?.from === link.to;
  const classes = classesOf({
    chosen: selection.has(link.key),
    dimmed: pathLinks ? hop < 0 : near?.has(link.key) === false,
    near: !pathLinks && near?.has(link.key) === true,
    plain: link.statusStyle.colour === 'line' || link.statusStyle.colour === 'muted',
    troubled: link.urgency >= 2,
    unknown: link.isUnknown,
  });
  const known = wires.get(link);
  const { data } = known?.edge ?? {};
  if (
    known?.from === from &&
    known.to === to &&
    data?.classes === classes &&
    data.hop === hop &&
    data.isAgainst === isAgainst
  )
    return known.edge;
  const curve = curveBetween(from, to, link.lane);
  const edge = {
    id: link.key,
    type: 'wire',
    source: link.from,
    target: link.to,
    ariaLabel:
      `${link.kind === 'bundle' ? '' : capitalized(nounOf(link.kind))} ${link.name}, ${link.statusStyle.word}`.trim(),
    data: { link, curve, classes, hop, isAgainst },
  };
  wires.set(link, { from, to, edge });
  return edge;
}

export interface OutlineData {
  readonly key: string;
  readonly name: string;
  readonly isChosen: boolean;
}

export function outlineCards(graph: Graph, { selection }: Emphasis): Node<OutlineData>[] {
  return graph.outlines.flatMap((outline) => {
    const box = outlineBox(graph, outline);
    if (!box) return [];
    const { x, y, ...size } = box;
    const data = { key: outline.key, name: outline.name, isChosen: selection.has(outline.key) };
    // Its id differs from that of the collapsed cluster it becomes, which React Flow must measure anew.
    return {
      id: `${outline.key} outline`,
      type: 'outline',
      position: { x, y },
      ...size,
      style: size,
      zIndex: -1,
      data,
    };
  });
}
