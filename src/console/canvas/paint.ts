import { useLayoutEffect, type RefObject } from 'react';
import { schemes, type Colour, type Colours } from '../ui/tokens.ts';
import type { Box } from './graph/geometry.ts';
import type { Shape } from './graph/shapes.ts';

/** The scheme that applies at an element, which on the wall is not the page's. */
export function coloursAt(element: HTMLElement): Colours {
  const style = getComputedStyle(element);
  const names = Object.keys(schemes.light) as Colour[];
  return Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`)])) as Colours;
}

/** Paints whenever `paint` is a new function, and when the scheme changes. */
export function usePainting(
  ref: RefObject<HTMLCanvasElement | null>,
  paint: (canvas: HTMLCanvasElement, colours: Colours) => void,
): void {
  useLayoutEffect(() => {
    const repaint = (): void => {
      if (ref.current) paint(ref.current, coloursAt(ref.current));
    };
    repaint();
    const observer = new MutationObserver(repaint);
    observer.observe(document.documentElement, { attributeFilter: ['data-theme'] });
    return () => observer.disconnect();
  }, [ref, paint]);
}

/** Clears a canvas and makes it show a box of the map, at `scale` pixels to a unit. */
export function prepared(canvas: HTMLCanvasElement, box: Box, scale: number): CanvasRenderingContext2D {
  canvas.width = Math.max(1, Math.round(box.width * scale));
  canvas.height = Math.max(1, Math.round(box.height * scale));
  const context = canvas.getContext('2d');
  if (!context) throw new Error('This browser cannot draw the map.');
  context.setTransform(scale, 0, 0, scale, -box.x * scale, -box.y * scale);
  return context;
}

export function paintShapes(
  context: CanvasRenderingContext2D,
  shapes: readonly Shape[],
  colours: Colours,
): void {
  for (const { path, colour, width, opacity = 1 } of shapes) {
    context.globalAlpha = opacity;
    context.fillStyle = context.strokeStyle = colours[colour];
    context.lineWidth = width ?? 0;
    if (width === undefined) context.fill(new Path2D(path));
    else context.stroke(new Path2D(path));
  }
  context.globalAlpha = 1;
}

export function fitted(context: CanvasRenderingContext2D, text: string, width: number): string {
  let length = text.length;
  const shortened = (): string => (length === text.length ? text : `${text.slice(0, length)}…`);
  while (length > 1 && context.measureText(shortened()).width > width) length--;
  return shortened();
}
