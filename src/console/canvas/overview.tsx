/** The map when zoomed out: one painted picture in place of thousands of elements. */
import { memo, useMemo, useRef, type ReactElement } from 'react';
import { colour as cssColour } from '../ui/tokens.ts';
import type { Graph } from './graph/model.ts';
import { shapesOf, type Part } from './graph/shapes.ts';
import { paintNames, paintShapes, prepared, usePainting } from './paint.ts';
import type { View } from './use-view.ts';

const LEAST_ZOOM_FOR_NAMES = 0.22;

interface LayerProps {
  readonly graph: Graph;
  readonly part: Part;
  readonly selection: ReadonlySet<string>;
}

export const StaticLayer = memo(function StaticLayer({
  graph,
  part,
  selection,
  view,
}: LayerProps & { readonly view: View }): ReactElement {
  const ref = useRef<HTMLCanvasElement>(null);
  const { box, zoom } = view;
  usePainting(
    ref,
    useMemo(
      () => (canvas, colours) => {
        const context = prepared(canvas, box, zoom * devicePixelRatio);
        // Lines never get thinner than half a pixel, or they would vanish.
        const shapes = shapesOf(graph, part, selection).map((shape) => ({
          ...shape,
          width: shape.width && Math.max(shape.width, 0.5 / zoom),
        }));
        paintShapes(context, shapes, colours);
        if (zoom >= LEAST_ZOOM_FOR_NAMES) paintNames(context, part.elements, colours);
      },
      [graph, part, selection, box, zoom],
    ),
  );
  const style = {
    width: box.width * zoom,
    height: box.height * zoom,
    transformOrigin: '0 0',
    transform: `translate(${box.x}px, ${box.y}px) scale(${1 / zoom})`,
  };
  return <canvas ref={ref} className="map-layer" style={style} />;
});

/** What is being dragged, drawn apart so that the picture beneath it need not be painted again. */
export function MovingLayer({
  graph,
  part,
  selection,
  zoom,
}: LayerProps & { readonly zoom: number }): ReactElement {
  return (
    <svg className="map-layer" width={1} height={1}>
      {shapesOf(graph, part, selection).map(({ path, colour, width }) => (
        <path
          key={`${colour} ${width ?? ''}`}
          d={path}
          {...(width === undefined
            ? { fill: cssColour(colour) }
            : { fill: 'none', stroke: cssColour(colour), strokeWidth: Math.max(width, 0.5 / zoom) })}
        />
      ))}
    </svg>
  );
}
