/** Moving elements: saving their places, undo and redo, and laying the whole map out. */
import { useState } from 'react';
import { saveClusters } from '../../../../contract/topology/cluster.ts';
import type { Location } from '../../../../contract/topology/location.ts';
import { moveNodes } from '../../../../contract/topology/node.ts';
import { moveVoipPeers } from '../../../../contract/topology/voip-peer.ts';
import { useWrite } from '../../../api/mutations.ts';
import { memberKeys } from '../../../canvas/graph/clusters.ts';
import { boxAround, elementsAt, footprintOf } from '../../../canvas/graph/geometry.ts';
import type { Point, Positions } from '../../../canvas/graph/model.ts';
import { useCamera } from '../../../canvas/use-camera.ts';
import { toastError } from '../../../ui/feedback/toasts.tsx';
import type { MapModel } from '../model/use-map-model.ts';

const MOST_STEPS_KEPT = 100;
const SLICE_MS = 30;

interface Step {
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
function stepTo({ graph, whole, clusters, mapElements }: MapModel, positions: Positions): Step {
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

export function useArranging(
  model: MapModel,
  hold: (positions: Positions, saving: Promise<unknown>) => Promise<void>,
): Arranging {
  const [{ done, undone }, setHistory] = useState<Record<'done' | 'undone', readonly Step[]>>({
    done: [],
    undone: [],
  });
  const [progress, setProgress] = useState<number>();
  const writes = { node: useWrite(moveNodes), voipPeer: useWrite(moveVoipPeers) };
  const saveCluster = useWrite(saveClusters);
  const camera = useCamera();

  /** Whatever has been deleted since is left out. */
  function save(positions: Positions): void {
    const locations: Record<keyof typeof writes, Location[]> = { node: [], voipPeer: [] };
    const saves: Promise<unknown>[] = [];
    for (const [key, point] of positions) {
      const mapElement = model.mapElements.get(key);
      const cluster = model.clusters.get(key);
      if (mapElement?.kind === 'node' || mapElement?.kind === 'voipPeer')
        locations[mapElement.kind].push({ id: mapElement.id, ...point });
      else if (cluster) saves.push(saveCluster.mutateAsync({ body: { ...cluster, ...point } }));
    }
    for (const kind of ['node', 'voipPeer'] as const)
      if (locations[kind].length > 0) saves.push(writes[kind].mutateAsync({ body: locations[kind] }));
    hold(positions, Promise.all(saves)).catch(toastError);
  }

  function move(positions: Positions): void {
    const step = stepTo(model, positions);
    setHistory((history) => ({ done: [...history.done.slice(1 - MOST_STEPS_KEPT), step], undone: [] }));
    save(step.after);
  }

  async function layOut(): Promise<void> {
    const work = (await import('../../../canvas/graph/layout.ts')).layOut(model.graph);
    let next = work.next();
    for (let since = performance.now(); !next.done; next = work.next()) {
      if (performance.now() - since < SLICE_MS) continue;
      setProgress(next.value);
      await new Promise((resolve) => setTimeout(resolve));
      since = performance.now();
    }
    const positions = next.value;
    move(positions);
    camera.fit(
      boxAround(
        [...model.graph.elements.values()].map((element) =>
          footprintOf({ ...element, ...positions.get(element.key) }),
        ),
      ),
    );
  }

  const last = done.at(-1);
  const lastUndone = undone.at(-1);
  return {
    move,
    progress,
    layOut: () =>
      void layOut()
        .catch(toastError)
        .finally(() => setProgress(undefined)),
    undo:
      last &&
      (() => {
        setHistory({ done: done.slice(0, -1), undone: [...undone, last] });
        save(last.before);
      }),
    redo:
      lastUndone &&
      (() => {
        setHistory({ done: [...done, lastUndone], undone: undone.slice(0, -1) });
        save(lastUndone.after);
      }),
  };
}
