import { useMemo } from 'react';
import { useReactFlow, useStoreApi } from 'reactflow';
import { centreOf, contains, elementsAt, extentOf, grown, type Box, type Size } from './graph/geometry.ts';
import type { Graph, Point } from './graph/model.ts';
import { windowOf } from './use-view.ts';

export const ZOOM_RANGE = { minZoom: 0.02, maxZoom: 3 };

/** Below this zoom, the names on cards are smaller than labels, which take their place. */
export const LABEL_ZOOM = 0.5;

const MARGIN = 28;
/** More at the bottom, where the legend and the zoom buttons lie over the map. */
const FOOT = 28;
/** More at the top too, where labels would go under the choice of layers. */
const HEAD = 40;
/** Cards need less, and do without it where it would turn them into labels. */
const HEAD_OF_CARDS = 20;
const FLIGHT_MS = 350;

/** What a page can do with the view of its map. It works anywhere inside a `MapProvider`. */
export interface Camera {
  /** Shows all of a box, at no more than natural size. */
  readonly fit: (box: Box | undefined, isInstant?: boolean) => void;
  readonly fitAll: (graph: Graph, isInstant?: boolean) => void;
  /** After the frame's size has changed: fits again what was last fitted or, if the user has moved on since, keeps the centre. */
  readonly refit: (graph: Graph, before: Size) => void;
  /** Notes that the user has panned or zoomed. */
  readonly noteMove: () => void;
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

/** What each map's view was last fitted to, until the user moves it. A map is known by its store's `getState`. */
const fittedTo = new WeakMap<object, Box | 'all'>();

/** With `hasControls`, a fit leaves room for the buttons that lie over the map. */
export function useCamera(hasControls = true): Camera {
  const { setCenter, getZoom, zoomTo, screenToFlowPosition } = useReactFlow();
  const store = useStoreApi();
  return useMemo(() => {
    const duration = matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : FLIGHT_MS;
    const shown = (): Box => windowOf(store.getState());
    const noteMove = (): void => void fittedTo.delete(store.getState);
    function fit(box: Box | undefined, isInstant = false): void {
      const { width, height } = store.getState();
      const { x, y } = box ? centreOf(box) : { x: 0, y: 0 };
      const natural = Math.max(1, height / 900);
      const zoomWith = (reserved: number): number =>
        box
          ? Math.min(natural, (width - 2 * MARGIN) / box.width, (height - 2 * MARGIN - reserved) / box.height)
          : 1;
      const foot = hasControls ? FOOT : 0;
      const forCards = zoomWith(foot + HEAD_OF_CARDS) < LABEL_ZOOM ? 0 : HEAD_OF_CARDS;
      const head = !hasControls ? 0 : zoomWith(foot) < LABEL_ZOOM ? HEAD : forCards;
      const zoom = Math.max(ZOOM_RANGE.minZoom, zoomWith(head + foot));
      setCenter(x, y + (foot - head) / 2 / zoom, { zoom, duration: isInstant ? 0 : duration });
      fittedTo.set(store.getState, box ?? 'all');
    }
    function fitAll(graph: Graph, isInstant?: boolean): void {
      fit(extentOf(graph.elements.values()), isInstant);
      fittedTo.set(store.getState, 'all');
    }
    return {
      fit,
      fitAll,
      noteMove,
      refit(graph, before) {
        const target = fittedTo.get(store.getState);
        const { x, y } = centreOf(windowOf({ ...store.getState(), ...before }));
        if (target === 'all') fitAll(graph, true);
        else if (target) fit(target, true);
        else setCenter(x, y, { zoom: getZoom() });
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
      centreOn({ x, y }) {
        noteMove();
        setCenter(x, y, { zoom: getZoom() });
      },
      zoomBy(factor) {
        noteMove();
        zoomTo(getZoom() * factor, { duration: duration / 2 });
      },
      centre: () => centreOf(shown()),
      placeAt(point) {
        const place = screenToFlowPosition(point);
        return contains(shown(), place) ? place : undefined;
      },
    };
  }, [setCenter, getZoom, zoomTo, screenToFlowPosition, store, hasControls]);
}
