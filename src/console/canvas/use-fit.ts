import { useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import { useStore } from 'reactflow';
import { extentOf, type Size } from './graph/geometry.ts';
import type { Graph } from './graph/model.ts';
import { extentOfKeys, useCamera } from './use-camera.ts';

interface FitOptions {
  readonly focus: ReadonlySet<string> | undefined;
  readonly staysFitted: boolean | undefined;
  readonly isPicture: boolean;
}

/** The size of the map's frame, once it has one. */
export function useFrameSize(): Size | undefined {
  const width = useStore((state) => (state.d3Zoom ? state.width : 0));
  const height = useStore((state) => state.height);
  return useMemo(() => (width > 0 ? { width, height } : undefined), [width, height]);
}

/**
 * Fits the view at first and for each new focus, and follows the window's size. A side panel changes the frame but not
 * the window, and must not move what has just been clicked.
 */
export function useFit(graph: Graph, { focus, staysFitted, isPicture }: FitOptions): boolean {
  const camera = useCamera(!staysFitted);
  const size = useFrameSize();
  const [isFitted, setFitted] = useState(false);
  const fit = useEffectEvent(() => {
    const box = extentOfKeys(graph, focus ?? []);
    if (box) camera.fit(box, !isFitted);
    else camera.fitAll(graph, !isFitted || staysFitted);
    setFitted(true);
  });
  const isReady = size !== undefined;
  const extent = staysFitted ? JSON.stringify(extentOf(graph.elements.values())) : '';
  useEffect(() => {
    if (!isReady) return undefined;
    const frame = requestAnimationFrame(fit);
    return () => cancelAnimationFrame(frame);
  }, [isReady, focus, extent]);

  const last = useRef<{ readonly size: Size; readonly window: string }>(undefined);
  const follow = useEffectEvent((now: Size) => {
    const before = last.current;
    last.current = { size: now, window: `${innerWidth} ${innerHeight}` };
    if (before && (isPicture || before.window !== last.current.window)) camera.refit(graph, before.size);
  });
  useEffect(() => {
    if (size) follow(size);
  }, [size]);
  return isFitted;
}
