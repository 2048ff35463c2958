/** A map without its detail: a few paths, one for each style, however many elements there are. */
import { getOrCreate } from '../../../contract/collections.ts';
import { severityStyles } from '../../domain/status/severity-styles.ts';
import { isNotMonitored } from '../../domain/status/status-styles.ts';
import type { StatusStyle } from '../../ui/display/status-icon.tsx';
import type { Colour } from '../../ui/tokens.ts';
import { boxOf, curveOf, outlineBox, pathOfCurve, type Box } from './geometry.ts';
import type { Element, Graph, Link } from './model.ts';

export interface Shape {
  /** SVG path data. */
  readonly path: string;
  readonly colour: Colour;
  /** The width of its line. A shape with none is filled. */
  readonly width: number | undefined;
}

export interface Part {
  readonly elements: readonly Element[];
  readonly links: readonly Link[];
}

export function wholeOf({ elements, links }: Graph): Part {
  return { elements: [...elements.values()], links: [...links.values()] };
}

export function hasProblem(statusStyle: StatusStyle): boolean {
  return statusStyle.colour !== 'good' && !isNotMonitored(statusStyle);
}

/** Its state if that is bad, else its worst alarm. */
export function colourOf({ kind, statusStyle, alarm }: Element): Colour {
  if (hasProblem(statusStyle)) return statusStyle.colour;
  if (alarm !== undefined) return severityStyles[alarm].colour;
  return kind === 'voipPeer' ? 'line' : statusStyle.colour;
}

function pathOfBox({ x, y, width, height }: Box): string {
  return `M${x} ${y}h${width}v${height}h${-width}z`;
}

export function shapesOf(graph: Graph, { elements, links }: Part, selection?: ReadonlySet<string>): Shape[] {
  const styles = new Map<string, Omit<Shape, 'path'> & { paths: string[] }>();
  const add = (path: string, colour: Colour, width?: number): void => {
    getOrCreate(styles, `${colour} ${width ?? ''}`, () => ({ colour, width, paths: [] })).paths.push(path);
  };
  for (const link of links) {
    const curve = curveOf(graph, link);
    if (!curve) continue;
    if (selection?.has(link.key)) add(pathOfCurve(curve), 'accent', 12);
    else add(pathOfCurve(curve), link.statusStyle.colour, link.width);
  }
  for (const element of elements)
    add(pathOfBox(boxOf(element)), selection?.has(element.key) ? 'accent' : colourOf(element));
  return [...styles.values()].map(({ paths, ...style }) => ({ ...style, path: paths.join('') }));
}

export function outlineShape(graph: Graph): Shape {
  const boxes = graph.outlines.flatMap((outline) => outlineBox(graph, outline) ?? []);
  return { path: boxes.map(pathOfBox).join(''), colour: 'accent', width: 1 };
}
