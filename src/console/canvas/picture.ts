/** Paints the whole map, in full detail, as a PNG. Most of a large map is not in the page, so it cannot be copied from there. */
import type { LucideIcon } from 'lucide-react';
import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { getOrCreate } from '../../contract/collections.ts';
import { counted } from '../../contract/wording.ts';
import { severityStyles } from '../domain/status/severity-styles.ts';
import { FONT, type Colours } from '../ui/tokens.ts';
import { boxOf, curveOf, extentOf, grown, outlineBox, pointOn } from './graph/geometry.ts';
import type { Element, Graph } from './graph/model.ts';
import { colourOf, hasProblem, outlineShape, shapesOf } from './graph/shapes.ts';
import { coloursAt, fitted, paintShapes, prepared } from './paint.ts';

/** Well inside what browsers allow a canvas. */
const LONGEST_SIDE = 8000;
const ICON = 20;

async function imageOf(icon: LucideIcon, color: string): Promise<HTMLImageElement> {
  const holder = document.createElement('div');
  const root = createRoot(holder);
  flushSync(() => root.render(createElement(icon, { color, size: 2 * ICON })));
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(holder.innerHTML)}`;
  root.unmount();
  await image.decode();
  return image;
}

export async function pictureOf(graph: Graph): Promise<Blob> {
  const colours = coloursAt(document.body);
  const box = grown(extentOf(graph.elements.values()) ?? { x: 0, y: 0, width: 0, height: 0 }, 70);
  const canvas = document.createElement('canvas');
  const context = prepared(canvas, box, Math.min(2, LONGEST_SIDE / Math.max(box.width, box.height)));
  context.fillStyle = colours.page;
  context.fillRect(box.x, box.y, box.width, box.height);
  context.textBaseline = 'middle';
  paintShapes(
    context,
    [outlineShape(graph), ...shapesOf(graph, { elements: [], links: [...graph.links.values()] })],
    colours,
  );

  const write = writerOn(context, colours);
  for (const outline of graph.outlines) {
    const frame = outlineBox(graph, outline);
    if (frame)
      write(outline.name, frame.x + 14, frame.y + 18, {
        font: '600 14px',
        colour: colours.muted,
        width: frame.width - 28,
      });
  }
  for (const link of graph.links.values()) {
    const curve = link.label !== '' && curveOf(graph, link);
    if (curve)
      write(link.label, pointOn(curve, 0.5).x, pointOn(curve, 0.5).y, {
        font: '560 13px',
        colour: colours.text,
        width: 240,
        isLabel: true,
      });
  }
  const icons = new Map<LucideIcon, Promise<HTMLImageElement>>();
  for (const element of graph.elements.values()) {
    const icon = await getOrCreate(icons, element.icon, () =>
      imageOf(element.icon, element.kind === 'voipPeer' ? colours.muted : colours.accent),
    );
    paintCard(context, element, icon, colours);
  }

  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error('The browser could not make a picture of this size.');
  return blob;
}

interface TextStyle {
  readonly font: string;
  readonly colour: string;
  readonly width: number;
  /** Centred, with a halo that keeps it clear of lines. */
  readonly isLabel?: boolean;
}

function writerOn(
  context: CanvasRenderingContext2D,
  colours: Colours,
): (text: string, x: number, y: number, style: TextStyle) => void {
  return (text, x, y, { font, colour, width, isLabel }) => {
    Object.assign(context, {
      font: `${font} ${FONT}`,
      textAlign: isLabel ? 'center' : 'left',
      fillStyle: colour,
      strokeStyle: colours.page,
      lineWidth: 7,
      lineJoin: 'round',
    });
    const shown = fitted(context, text, width);
    if (isLabel) context.strokeText(shown, x, y);
    context.fillText(shown, x, y);
  };
}

function paintCard(
  context: CanvasRenderingContext2D,
  element: Element,
  icon: HTMLImageElement,
  colours: Colours,
): void {
  const { kind, name, statusStyle, alarm, count, x, y } = element;
  const box = boxOf(element);
  const state = colourOf(element);
  Object.assign(context, {
    fillStyle: colours.surface,
    strokeStyle: colours[state === 'good' ? 'line' : state],
    lineWidth: 1.5,
  });
  context.beginPath();
  context.roundRect(box.x, box.y, box.width, box.height, kind === 'node' ? 10 : box.height / 2);
  context.fill();
  context.stroke();
  context.drawImage(icon, kind === 'voipPeer' ? x - ICON / 2 : box.x + 12, y - ICON / 2, ICON, ICON);

  const write = writerOn(context, colours);
  if (kind === 'voipPeer') {
    write(name, x, y + 35, { font: '480 14px', colour: colours.muted, width: 128, isLabel: true });
    return;
  }
  const words = alarm && !hasProblem(statusStyle) ? `${severityStyles[alarm].word} alarm` : statusStyle.word;
  const width = box.width - 48;
  write(name, box.x + 41, y - 9, { font: '600 15px', colour: colours.text, width });
  write(kind === 'cluster' ? `${counted(count, 'item')} · ${words}` : words, box.x + 41, y + 11, {
    font: '520 12px',
    colour: colours[state],
    width,
  });
}
