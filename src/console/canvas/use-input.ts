/** Turns the mouse and the keyboard into what they mean on a map. One set of listeners serves every element. */
import {
  useState,
  type HTMLAttributes,
  type KeyboardEvent,
  type MouseEvent,
  type SyntheticEvent,
} from 'react';
import { useReactFlow } from 'reactflow';
import type { ScreenPoint } from '../ui/controls/command-menu.tsx';
import { pointOf } from './follow-pointer.ts';
import { elementAt, linkAt } from './graph/hit-test.ts';
import { labelledAt, type Label } from './graph/labels.ts';
import type { Graph, Positions } from './graph/model.ts';
import { movingWith, positionsAfter } from './use-drag.ts';
import type { Gestures } from './use-gestures.tsx';

/** What the user can do. Each is offered only if it is given. */
export interface MapActions {
  readonly onSelect?: ((keys: readonly string[]) => void) | undefined;
  /** A double click. */
  readonly onOpen?: ((key: string) => void) | undefined;
  /** With no key, the menu is for the map itself. */
  readonly onMenu?: ((key: string | undefined, at: ScreenPoint) => void) | undefined;
  readonly onMove?: ((positions: Positions) => void) | undefined;
  readonly onConnect?: ((from: string, to: string) => void) | undefined;
  /** The peer's end of a peer connection was dropped on another element. */
  readonly onRewire?: ((link: string, to: string) => void) | undefined;
}

type Modifiers = Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>;

const PICK_SLACK = 5;
const NUDGE = 20;
const nudges: Record<string, readonly [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function attributeAt({ target }: SyntheticEvent, name: string): string | undefined {
  // A wire's focus is on React Flow's group around it.
  const element = target as HTMLElement;
  const inner = element.matches('.react-flow__edge') ? element.firstElementChild : element;
  return inner?.closest(`[${name}]`)?.getAttribute(name) ?? undefined;
}

/** A plain click selects one element. With a modifier it adds or removes one. */
export function selectionAfterClick(selection: ReadonlySet<string>, key: string, event: Modifiers): string[] {
  if (!event.shiftKey && !event.ctrlKey && !event.metaKey) return [key];
  return selection.has(key) ? [...selection].filter((other) => other !== key) : [...selection, key];
}

interface InputOptions extends MapActions {
  readonly graph: Graph;
  readonly selection: ReadonlySet<string>;
  readonly gestures: Gestures;
  /** The map is a painted picture, so the DOM cannot say what is under the pointer. */
  readonly isPainted: boolean;
  readonly labels: readonly Label[];
  readonly isSelecting: boolean;
}

export function useInput(options: InputOptions): {
  readonly hovered: string | undefined;
  readonly listeners: HTMLAttributes<HTMLElement>;
} {
  const {
    graph,
    selection,
    gestures,
    isPainted,
    labels,
    isSelecting,
    onSelect,
    onOpen,
    onMenu,
    onMove,
    onConnect,
    onRewire,
  } = options;
  const flow = useReactFlow();
  const [hovered, setHovered] = useState<string>();

  function keyAt(event: MouseEvent, withLinks = true): string | undefined {
    const drawn = attributeAt(event, 'data-key');
    // A key press has no place on the screen.
    const isOnElement =
      drawn !== undefined && (graph.elements.has(drawn) || event.clientX + event.clientY === 0);
    if (isOnElement) return drawn;
    const place = flow.screenToFlowPosition(pointOf(event));
    const named = labelledAt(labels, place) ?? drawn;
    if (named !== undefined || !isPainted) return named;
    const slack = PICK_SLACK / flow.getZoom();
    return (elementAt(graph, place, slack) ?? (withLinks ? linkAt(graph, place, slack) : undefined))?.key;
  }

  function onKeyDown(event: KeyboardEvent): void {
    const key = attributeAt(event, 'data-key');
    const nudge = nudges[event.key];
    if (event.key === 'Escape') onSelect?.([]);
    else if (key === undefined) return;
    else if (event.key === 'Enter' || event.key === ' ')
      onSelect?.(selectionAfterClick(selection, key, event));
    else if (nudge) {
      const offset = { x: nudge[0] * NUDGE, y: nudge[1] * NUDGE };
      onMove?.(positionsAfter({ graph, keys: movingWith(graph, key, selection), offset }));
    } else return;
    event.preventDefault();
  }

  const listeners: HTMLAttributes<HTMLElement> = {
    onKeyDown,
    onPointerMove(event) {
      if (event.buttons === 0) setHovered(isPainted || labels.length > 0 ? keyAt(event, false) : undefined);
    },
    onPointerLeave(event) {
      if (event.buttons === 0) setHovered(undefined);
    },
    onPointerDown(event) {
      if (event.button !== 0) return;
      const key = attributeAt(event, 'data-key');
      const grip = attributeAt(event, 'data-grip');
      if (key === undefined) {
        if (onSelect && (isSelecting || event.shiftKey))
          gestures.startBox(event, (keys) => onSelect(event.shiftKey ? [...selection, ...keys] : keys));
      } else if (grip === 'connect') gestures.startWire(event, key, (to) => onConnect?.(key, to));
      else if (grip === 'rewire')
        gestures.startWire(event, graph.links.get(key)?.from ?? '', (to) => onRewire?.(key, to));
    },
    onClick(event) {
      // A press on a card that can be dragged is handled by the drag.
      const isOnCard =
        onMove !== undefined &&
        event.detail > 0 &&
        (event.target as HTMLElement).closest('.react-flow__node') !== null;
      if (isOnCard || gestures.isClickAfterGesture()) return;
      const key = keyAt(event);
      onSelect?.(key === undefined ? [] : selectionAfterClick(selection, key, event));
    },
    onDoubleClick(event) {
      const key = keyAt(event);
      if (key !== undefined) onOpen?.(key);
    },
    onContextMenu(event) {
      if (!onMenu) return;
      event.preventDefault();
      onMenu(keyAt(event), { left: event.clientX, top: event.clientY });
    },
  };
  return { hovered, listeners };
}
