/** A map without its detail: a few paths, one for each style, however many elements there are. */
import { getOrCreate } from '../../../contract/collections.ts';
import { severityStyles } from '../../domain/status/severity-styles.ts';
import { isUnjudged } from '../../domain/status/status-styles.ts';
import type { StatusStyle } from '../../ui/display/status-icon.tsx';
import type { Colour } from '../../ui/tokens.ts';
import { boxOf, curveOf, grown, outlineBox, pathOfCurve, type Box } from './geometry.ts';
import type { Element, Graph, Link } from './model.ts';

export interface Shape {
  /** SVG path data. */
  readonly path: string;
  readonly colour: Colour;
  /** The width of its line. A shape with none is filled. */
  readonly width: number | undefined;
  readonly opacity?: number;
}

export interface Part {
  readonly elements: readonly Element[];
  readonly links: readonly Link[];
}

export function wholeOf({ elements, links }: Graph): Part {
  return { elements: [...elements.values()], links: [...links.values()] };
}

export function hasProblem(statusStyle: StatusStyle): boolean {
  return statusStyle.colour !== 'good' && !isUnjudged(statusStyle);
}

/** Its state if that is bad, else its worst alarm. */
export function troubleOf({ statusStyle, alarm }: Element): StatusStyle | undefined {
  if (hasProblem(statusStyle) && statusStyle.colour !== 'muted') return statusStyle;
  return alarm && { ...severityStyles[alarm], word: `${severityStyles[alarm].word} alarm` };
}

export function colourOf(element: Element): Colour {
  return troubleOf(element)?.colour ?? (element.kind === 'voipPeer' ? 'line' : element.statusStyle.colour);
}

function pathOfBox({ x, y, width, height }: Box): string {
  return `M${x} ${y}h${width}v${height}h${-width}z`;
}

function pathOfRoundedBox({ x, y, width, height }: Box, radius: number): string {
  const corner = (dx: number, dy: number): string =>
    `a${radius} ${radius} 0 0 1 ${dx * radius} ${dy * radius}`;
  const across = width - 2 * radius;
  const down = height - 2 * radius;
  return `M${x + radius} ${y}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}z`;
}

/** How a map on the screen is painted, so that trouble and the selection stand out at any zoom. */
export interface Look {
  readonly zoom: number;
  readonly selection: ReadonlySet<string>;
  /** What is not dimmed, if anything is. */
  readonly near: ReadonlySet<string> | undefined;
}

/** In pixels. Thinner lines would vanish. */
const LEAST_WIDTH = { plain: 0.8, marked: 1.5, selected: 3 };
const LEAST_MARKED_SIZE = 8;
const LEAST_SIZE_FOR_CORNERS = 4;

const OPACITY = { dimmed: 0.2, well: 0.6 };

/** The faintest come first, to be painted over. With no `look`, all have their own sizes and full colours. */
export function shapesOf(graph: Graph, { elements, links }: Part, look?: Look): Shape[] {
  const styles = new Map<string, Omit<Shape, 'path'> & { opacity: number; paths: string[] }>();
  const add = (path: string, colour: Colour, opacity: number, width?: number): void => {
    const style = `${colour} ${opacity} ${width ?? ''}`;
    getOrCreate(styles, style, () => ({ colour, width, opacity, paths: [] })).paths.push(path);
  };
  const pixel = look ? 1 / look.zoom : 0;
  const opacityOf = (key: string, isMarked: boolean): number =>
    !look || isMarked || look.near?.has(key) ? 1 : look.near ? OPACITY.dimmed : OPACITY.well;
  for (const link of links) {
    const curve = curveOf(graph, link);
    if (!curve) continue;
    const { key, urgency, statusStyle, width } = link;
    const isSelected = look?.selection.has(key) === true;
    const isNear = look?.near?.has(key) === true;
    const isPlain = statusStyle.colour === 'line' || statusStyle.colour === 'muted';
    const least = LEAST_WIDTH[isSelected ? 'selected' : isNear || urgency >= 2 ? 'marked' : 'plain'];
    const colour = isSelected || (isNear && isPlain) ? 'accent' : statusStyle.colour;
    add(pathOfCurve(curve), colour, opacityOf(key, urgency >= 2), Math.max(width, least * pixel));
  }
  for (const element of elements) {
    const isSelected = look?.selection.has(element.key) === true;
    const isMarked = isSelected || troubleOf(element) !== undefined;
    const own = boxOf(element);
    const box = isMarked ? grown(own, Math.max(0, LEAST_MARKED_SIZE * pixel - own.height) / 2) : own;
    const radius = box.height / (element.kind === 'node' ? 5 : 2);
    const path = box.height < LEAST_SIZE_FOR_CORNERS * pixel ? pathOfBox(box) : pathOfRoundedBox(box, radius);
    add(path, isSelected ? 'accent' : colourOf(element), opacityOf(element.key, isMarked));
  }
  return [...styles.values()]
    .sort((a, b) => a.opacity - b.opacity)
    .map(({ paths, ...style }) => ({ ...style, path: paths.join('') }));
}

export function outlineShape(graph: Graph): Shape {
  const boxes = graph.outlines.flatMap((outline) => outlineBox(graph, outline) ?? []);
  return { path: boxes.map(pathOfBox).join(''), colour: 'accent', width: 1 };
}
