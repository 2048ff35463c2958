import {
  memo,
  useDeferredValue,
  useLayoutEffect,
  useMemo,
  useRef,
  type PointerEvent,
  type ReactElement,
} from 'react';
import { useStoreApi, type ReactFlowState } from 'reactflow';
import { colour, tint } from '../ui/tokens.ts';
import { followPointer, pointOf } from './follow-pointer.ts';
import { centreOf, extentOf, type Box } from './graph/geometry.ts';
import type { Graph, Point } from './graph/model.ts';
import { shapesOf, wholeOf } from './graph/shapes.ts';
import { paintShapes, prepared, usePainting } from './paint.ts';
import { useCamera } from './use-camera.ts';
import { windowOf } from './use-view.ts';

const WIDTH = 140;
const HEIGHT = 80;

/** Shown first, so that the map and the minimap are not painted in one long task. */
const NOTHING: Graph = { elements: new Map(), links: new Map(), outlines: [] };

/** A box of the minimap's shape that holds the whole graph. */
function frameOf(graph: Graph): Box {
  const extent = extentOf(graph.elements.values()) ?? { x: 0, y: 0, width: 1, height: 1 };
  const unit = 1.12 * Math.max(extent.width / WIDTH, extent.height / HEIGHT, 5);
  const { x, y } = centreOf(extent);
  return {
    x: x - (WIDTH * unit) / 2,
    y: y - (HEIGHT * unit) / 2,
    width: WIDTH * unit,
    height: HEIGHT * unit,
  };
}

/** The whole map in small, with the window marked. React Flow's own would show only what it has been given. */
export const Minimap = memo(function Minimap({ graph: latest }: { readonly graph: Graph }): ReactElement {
  const graph = useDeferredValue(latest, NOTHING);
  const frame = useMemo(() => frameOf(graph), [graph]);
  const scale = WIDTH / frame.width;
  const camera = useCamera();
  const canvas = useRef<HTMLCanvasElement>(null);
  usePainting(
    canvas,
    useMemo(
      () => (element, colours) => {
        const shapes = shapesOf(graph, wholeOf(graph), {
          zoom: 3 * scale,
          selection: new Set(),
          near: undefined,
        });
        paintShapes(prepared(element, frame, scale * devicePixelRatio), shapes, colours);
      },
      [graph, frame, scale],
    ),
  );

  function panToPointer(event: PointerEvent): void {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const panTo = ({ x, y }: Point): void =>
      camera.centreOn({ x: frame.x + (x - left) / scale, y: frame.y + (y - top) / scale });
    panTo(pointOf(event));
    followPointer({ onMove: panTo, onEnd: () => undefined });
  }

  return (
    <div
      role="img"
      aria-label="Minimap"
      onPointerDown={panToPointer}
      style={{
        position: 'relative',
        width: WIDTH,
        height: HEIGHT,
        overflow: 'hidden',
        contain: 'strict',
        cursor: 'pointer',
        touchAction: 'none',
      }}
    >
      <canvas ref={canvas} style={{ width: WIDTH, height: HEIGHT }} />
      <ViewportOutline frame={frame} scale={scale} />
    </div>
  );
});

function ViewportOutline({ frame, scale }: { readonly frame: Box; readonly scale: number }): ReactElement {
  const store = useStoreApi();
  const outline = useRef<HTMLDivElement>(null);
  // It moves in every frame of a pan, so it is placed directly and not by rendering.
  useLayoutEffect(() => {
    function place(state: ReactFlowState): void {
      const { x, y, width, height } = windowOf(state);
      const transform = `translate(${(x - frame.x) * scale}px, ${(y - frame.y) * scale}px)`;
      if (outline.current)
        Object.assign(outline.current.style, {
          transform,
          width: `${width * scale}px`,
          height: `${height * scale}px`,
        });
    }
    place(store.getState());
    return store.subscribe(place);
  }, [store, frame, scale]);
  return (
    <div
      ref={outline}
      style={{
        position: 'absolute',
        top: 0,
        left: 0,
        willChange: 'transform',
        border: `1px solid ${colour('accent')}`,
        background: tint('accent', 7),
      }}
    />
  );
}
