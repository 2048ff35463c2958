import { useMemo } from 'react';
import { useReactFlow, useStoreApi } from 'reactflow';
import { centreOf, contains, elementsAt, extentOf, grown, type Box } from './graph/geometry.ts';
import type { Graph, Point } from './graph/model.ts';
import { windowOf } from './use-view.ts';

export const ZOOM_RANGE = { minZoom: 0.02, maxZoom: 3 };

const MARGIN = 28;
/** More at the bottom, where the legend and the zoom buttons lie over the map. */
const FOOT = 28;
const FLIGHT_MS = 350;

/** What a page can do with the view of its map. It works anywhere inside a `MapProvider`. */
export interface Camera {
  /** Shows all of a box, at no more than natural size. */
  readonly fit: (box: Box | undefined, isInstant?: boolean) => void;
  /** Brings a box into the window only if it is not there, and without zooming. */
  readonly reveal: (box: Box | undefined) => void;
  readonly centreOn: (point: Point) => void;
  readonly zoomBy: (factor: number) => void;
  readonly centre: () => Point;
  /** The place on the map under a point of the browser's window, if the map is there. */
  readonly placeAt: (point: Point) => Point | undefined;
}

/** The room that some elements, links or clusters take. */
export function extentOfKeys(graph: Graph, keys: Iterable<string>): Box | undefined {
  const ends = [...keys].flatMap((key) => {
    const link = graph.links.get(key);
    return link
      ? [link.from, link.to]
      : (graph.outlines.find((outline) => outline.key === key)?.members ?? key);
  });
  return extentOf(elementsAt(graph, ends));
}

export function useCamera(): Camera {
  const { setCenter, getZoom, zoomTo, screenToFlowPosition } = useReactFlow();
  const store = useStoreApi();
  return useMemo(() => {
    const duration = matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : FLIGHT_MS;
    const shown = (): Box => windowOf(store.getState());
    return {
      fit(box, isInstant = false) {
        const { width, height } = store.getState();
        const { x, y } = box ? centreOf(box) : { x: 0, y: 0 };
        const natural = Math.max(1, height / 900);
        const fitting = box
          ? Math.min(natural, (width - 2 * MARGIN) / box.width, (height - 2 * MARGIN - FOOT) / box.height)
          : 1;
        const zoom = Math.max(ZOOM_RANGE.minZoom, fitting);
        setCenter(x, y + FOOT / 2 / zoom, { zoom, duration: isInstant ? 0 : duration });
      },
      reveal(box) {
        if (!box || contains(shown(), centreOf(box))) return;
        const window = grown(shown(), -MARGIN / getZoom());
        const shift = (axis: 'x' | 'y', size: 'width' | 'height'): number =>
          Math.min(0, box[axis] - window[axis]) +
          Math.max(0, box[axis] + box[size] - window[axis] - window[size]);
        const { x, y } = centreOf(window);
        setCenter(x + shift('x', 'width'), y + shift('y', 'height'), { zoom: getZoom(), duration });
      },
      centreOn: ({ x, y }) => setCenter(x, y, { zoom: getZoom() }),
      zoomBy: (factor) => zoomTo(getZoom() * factor, { duration: duration / 2 }),
      centre: () => centreOf(shown()),
      placeAt(point) {
        const place = screenToFlowPosition(point);
        return contains(shown(), place) ? place : undefined;
      },
    };
  }, [setCenter, getZoom, zoomTo, screenToFlowPosition, store]);
}
