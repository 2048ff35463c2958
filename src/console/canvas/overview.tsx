/** The map when zoomed out: one painted picture in place of thousands of elements. */
import { memo, useMemo, useRef, type ReactElement } from 'react';
import { colour as cssColour } from '../ui/tokens.ts';
import type { Graph } from './graph/model.ts';
import { shapesOf, type Look, type Part } from './graph/shapes.ts';
import { paintShapes, prepared, usePainting } from './paint.ts';
import type { View } from './use-view.ts';

interface LayerProps {
  readonly graph: Graph;
  readonly part: Part;
  readonly look: Look;
}

export const StaticLayer = memo(function StaticLayer({
  graph,
  part,
  look,
  view,
}: LayerProps & { readonly view: View }): ReactElement {
  const ref = useRef<HTMLCanvasElement>(null);
  const { box, zoom } = view;
  usePainting(
    ref,
    useMemo(
      () => (canvas, colours) => {
        const context = prepared(canvas, box, zoom * devicePixelRatio);
        paintShapes(context, shapesOf(graph, part, look), colours);
      },
      [graph, part, look, box, zoom],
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
export function MovingLayer({ graph, part, look }: LayerProps): ReactElement {
  return (
    <svg className="map-layer" width={1} height={1}>
      {shapesOf(graph, part, look).map(({ path, colour, width, opacity }) => (
        <path
          key={[colour, width, opacity].join()}
          d={path}
          {...(width === undefined
            ? { fill: cssColour(colour), fillOpacity: opacity }
            : { fill: 'none', stroke: cssColour(colour), strokeWidth: width, strokeOpacity: opacity })}
        />
      ))}
    </svg>
  );
}
