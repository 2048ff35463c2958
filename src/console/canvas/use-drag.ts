import { useMemo, useRef, useState } from 'react';
import type { Node, ReactFlowProps } from 'reactflow';
import { elementsAt } from './graph/geometry.ts';
import { withPositions, type Graph, type Point, type Positions } from './graph/model.ts';

/** A press that moves less than this, in pixels, is a click. */
const CLICK_SLACK = 4;

export interface Drag {
  /** As it was when the drag began. Whatever happens to the real one meanwhile moves nothing under the pointer. */
  readonly graph: Graph;
  readonly keys: ReadonlySet<string>;
  readonly offset: Point;
}

/** The elements that move with one: the whole selection if it is selected, and a cluster's members for its outline. */
export function movingWith(graph: Graph, key: string, selection: ReadonlySet<string>): Set<string> {
  const keys = selection.has(key) ? [...selection] : [key];
  const all = keys.flatMap((one) => graph.outlines.find((outline) => outline.key === one)?.members ?? one);
  return new Set(all.filter((one) => graph.elements.has(one)));
}

export function positionsAfter({ graph, keys, offset }: Drag): Positions {
  return new Map(
    elementsAt(graph, keys).map(({ key, x, y }) => [
      key,
      { x: Math.round(x + offset.x), y: Math.round(y + offset.y) },
    ]),
  );
}

interface DragOptions {
  readonly graph: Graph;
  readonly selection: ReadonlySet<string>;
  readonly onMove: ((positions: Positions) => void) | undefined;
  readonly onClick: (key: string, event: Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>) => void;
}

interface Dragging {
  readonly drag: Drag | undefined;
  /** The graph with the drag applied. */
  readonly shown: Graph;
  readonly handlers: Pick<ReactFlowProps, 'onNodeDragStart' | 'onNodeDrag' | 'onNodeDragStop'>;
}

/** React Flow drags the one card that was grabbed. The rest of the selection follows here, drawn or not. */
export function useDrag({ graph, selection, onMove, onClick }: DragOptions): Dragging {
  const [drag, setDrag] = useState<Drag>();
  const grab = useRef<{ press: Point; origin: Point; drag: Drag; hasMoved: boolean }>(undefined);
  const keyOfCard = ({ id }: Node): string => id.replace(/ outline$/, '');
  const handlers: Dragging['handlers'] = {
    onNodeDragStart({ clientX, clientY }, card) {
      const keys = movingWith(graph, keyOfCard(card), selection);
      grab.current = {
        press: { x: clientX, y: clientY },
        origin: { ...card.position },
        drag: { graph, keys, offset: { x: 0, y: 0 } },
        hasMoved: false,
      };
    },
    onNodeDrag({ clientX, clientY }, { position }) {
      const held = grab.current;
      if (
        !held ||
        (!held.hasMoved && Math.hypot(clientX - held.press.x, clientY - held.press.y) < CLICK_SLACK)
      )
        return;
      held.hasMoved = true;
      held.drag = { ...held.drag, offset: { x: position.x - held.origin.x, y: position.y - held.origin.y } };
      setDrag(held.drag);
    },
    onNodeDragStop(event, card) {
      const held = grab.current;
      grab.current = undefined;
      setDrag(undefined);
      if (held?.hasMoved) onMove?.(positionsAfter(held.drag));
      else onClick(keyOfCard(card), event);
    },
  };
  return {
    drag,
    handlers,
    shown: useMemo(() => (drag ? withPositions(drag.graph, positionsAfter(drag)) : graph), [drag, graph]),
  };
}
