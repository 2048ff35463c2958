/** Moving elements: saving their places, undo and redo, and laying the whole map out. */
import { useState } from 'react';
import { savePlaces } from '../../../../contract/topology/cluster.ts';
import { counted, listed, quoted } from '../../../../contract/wording.ts';
import { memberKeys } from '../../../canvas/graph/clusters.ts';
import { boxAround, elementsAt, footprintOf } from '../../../canvas/graph/geometry.ts';
import type { Point, Positions } from '../../../canvas/graph/model.ts';
import { layOutInWorker } from '../../../canvas/lay-out-in-worker.ts';
import { useCamera } from '../../../canvas/use-camera.ts';
import { useJournalUndo, type Reversed } from '../../../domain/impact/use-undo.ts';
import { toastError } from '../../../ui/feedback/toasts.tsx';
import type { MapModel } from '../model/use-map-model.ts';
import { useSavingPlaces } from './use-saving-places.ts';

interface Step {
  /** As it reads after "Undid". */
  readonly name: string;
  readonly before: Positions;
  readonly after: Positions;
}

export interface Arranging {
  readonly move: (positions: Positions) => void;
  /** Undefined when there is nothing to undo or redo. */
  readonly undo: (() => void) | undefined;
  readonly redo: (() => void) | undefined;
  readonly layOut: () => void;
  /** From 0 to 1, while a layout is being worked out. */
  readonly progress: number | undefined;
}

/**
 * A collapsed cluster takes its members along. Elements that nobody has placed are pinned where they were shown, or
 * they would follow their neighbours about.
 */
function stepTo({ graph, whole, clusters, mapElements }: MapModel, positions: Positions): Omit<Step, 'name'> {
  const before = new Map<string, Point>();
  const after = new Map<string, Point>();
  const shift = ({ key, x, y }: Point & { key: string }, by: Point): void => {
    before.set(key, { x, y });
    after.set(key, { x: x + by.x, y: y + by.y });
  };
  for (const element of whole.elements.values()) {
    const mapElement = mapElements.get(element.key);
    if (mapElement && 'x' in mapElement && (mapElement.x === null || mapElement.y === null))
      shift(element, { x: 0, y: 0 });
  }
  for (const element of elementsAt(graph, positions.keys())) {
    const { x, y } = positions.get(element.key) ?? element;
    const cluster = clusters.get(element.key);
    for (const moved of [element, ...elementsAt(whole, cluster ? memberKeys(cluster) : [])])
      shift(moved, { x: x - element.x, y: y - element.y });
  }
  return { before, after };
}

function namesOf({ mapElements, clusters }: MapModel, keys: readonly string[]): string {
  if (keys.length > 3) return counted(keys.length, 'element');
  return listed(keys.map((key) => quoted((mapElements.get(key) ?? clusters.get(key))?.name ?? '')));
}

/** Places are saved as whole numbers. */
function isSamePlace(one: Point, other: Point): boolean {
  return Math.abs(one.x - other.x) < 1 && Math.abs(one.y - other.y) < 1;
}

/** The step the other way, without what it only pinned. It is refused if someone has moved one of its elements since. */
function reverseOf(model: MapModel, { name, before, after }: Step): Step {
  const moved = (positions: Positions, others: Positions): Positions =>
    new Map([...positions].filter(([key, point]) => !isSamePlace(point, others.get(key) ?? point)));
  const reverse = { name, before: moved(after, before), after: moved(before, after) };
  const movedSince = [...reverse.before]
    .filter(([key, point]) => !isSamePlace(point, model.whole.elements.get(key) ?? point))
    .map(([key]) => key);
  if (movedSince.length > 0)
    throw new Error(`It cannot be undone: someone has moved ${namesOf(model, movedSince)} since.`);
  return reverse;
}

export function useArranging(
  model: MapModel,
  hold: (positions: Positions, saving: Promise<unknown>) => Promise<void>,
): Arranging {
  const [progress, setProgress] = useState<number>();
  const saving = useSavingPlaces(model);
  const camera = useCamera();
  const { history, undo, redo } = useJournalUndo({ operation: savePlaces, reverse: takeBack });

  const save = (positions: Positions): Promise<void> => hold(positions, saving(positions));

  async function takeBack(step: Step): Promise<Reversed<Step>> {
    const reverse = reverseOf(model, step);
    await save(reverse.after);
    return { name: step.name, step: reverse };
  }

  function move(positions: Positions, name = `the move of ${namesOf(model, [...positions.keys()])}`): void {
    const step = { name, ...stepTo(model, positions) };
    history.record(step);
    save(step.after).catch((error: unknown) => {
      history.taken('undo', step);
      toastError(error);
    });
  }

  async function layOut(): Promise<void> {
    const { elements, links } = model.graph;
    setProgress(0);
    const positions = await layOutInWorker(
      {
        items: Array.from(elements.values(), ({ key, kind }) => ({ key, kind, x: null, y: null })),
        links: Array.from(links.values(), ({ from, to }) => ({ from, to })),
      },
      setProgress,
    );
    move(positions, 'the automatic layout');
    camera.fit(
      boxAround(
        [...model.graph.elements.values()].map((element) =>
          footprintOf({ ...element, ...positions.get(element.key) }),
        ),
      ),
    );
  }

  return {
    move: (positions) => move(positions),
    undo,
    redo,
    progress,
    layOut: () =>
      void layOut()
        .catch(toastError)
        .finally(() => setProgress(undefined)),
  };
}
