/** The two gestures that draw: a wire to another element, and a box around several. */
import { useRef, useState, type PointerEvent, type ReactElement } from 'react';
import { useReactFlow } from 'reactflow';
import { followPointer, pointOf } from './follow-pointer.ts';
import { boxAround, distance } from './graph/geometry.ts';
import { elementAt, elementsIn } from './graph/hit-test.ts';
import type { Graph, Point } from './graph/model.ts';

const DROP_SLACK = 14;
const LEAST_TRAVEL = 5;

/** In the canvas's own pixels. */
interface Gesture {
  readonly kind: 'wire' | 'box';
  readonly from: Point;
  readonly to: Point;
  readonly target?: string | undefined;
}

export interface Gestures {
  readonly drawing: ReactElement | undefined;
  readonly target: string | undefined;
  /** `from` is an element's key. `onDrop` is called only if the wire ends on an element. */
  readonly startWire: (event: PointerEvent, from: string, onDrop: (target: string) => void) => void;
  readonly startBox: (event: PointerEvent, onDone: (keys: string[]) => void) => void;
  /** True for the click that a browser sends at the end of a gesture. */
  readonly isClickAfterGesture: () => boolean;
}

export function useGestures(graph: Graph): Gestures {
  const flow = useReactFlow();
  const [gesture, setGesture] = useState<Gesture>();
  const hasJustEnded = useRef(false);

  function follow(
    event: PointerEvent,
    kind: Gesture['kind'],
    origin: Point,
    onEnd: (at: Point) => void,
  ): void {
    const press = pointOf(event);
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const local = ({ x, y }: Point): Point => ({ x: x - left, y: y - top });
    followPointer({
      onMove: (at) =>
        setGesture({
          kind,
          from: local(flow.flowToScreenPosition(origin)),
          to: local(at),
          target: kind === 'wire' ? targetAt(at) : undefined,
        }),
      onEnd(at) {
        setGesture(undefined);
        if (at && distance(at, press) < LEAST_TRAVEL) return;
        hasJustEnded.current = true;
        addEventListener('pointerdown', () => (hasJustEnded.current = false), { once: true, capture: true });
        if (at) onEnd(at);
      },
    });
  }

  function targetAt(at: Point): string | undefined {
    return elementAt(graph, flow.screenToFlowPosition(at), DROP_SLACK / flow.getZoom())?.key;
  }

  return {
    drawing: gesture && <Drawing {...gesture} />,
    target: gesture?.target,
    isClickAfterGesture: () => hasJustEnded.current,
    startWire(event, from, onDrop) {
      follow(event, 'wire', graph.elements.get(from) ?? flow.screenToFlowPosition(pointOf(event)), (at) => {
        const target = targetAt(at);
        if (target !== undefined) onDrop(target);
      });
    },
    startBox(event, onDone) {
      const origin = flow.screenToFlowPosition(pointOf(event));
      follow(event, 'box', origin, (at) => {
        const box = boxAround([origin, flow.screenToFlowPosition(at)]);
        onDone(box ? elementsIn(graph, box).map(({ key }) => key) : []);
      });
    },
  };
}

function Drawing({ kind, from, to }: Gesture): ReactElement {
  return (
    <svg className="map-gesture">
      {kind === 'wire' ? (
        <line x1={from.x} y1={from.y} x2={to.x} y2={to.y} />
      ) : (
        <rect {...boxAround([from, to])} />
      )}
    </svg>
  );
}
