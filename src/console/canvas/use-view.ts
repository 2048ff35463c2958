import { useEffect, useState } from 'react';
import { useStoreApi, type ReactFlowState } from 'reactflow';
import { contains, grown, type Box } from './graph/geometry.ts';

/** The part of the map to draw, which is more than the window shows, and the zoom to draw it for. */
export interface View {
  readonly box: Box;
  readonly zoom: number;
  /** What the window showed at the time. */
  readonly window: Box;
}

const OVERSCAN = 0.3;
const SETTLE_MS = 150;

export function windowOf({ transform: [x, y, zoom], width, height }: ReactFlowState): Box {
  return { x: -x / zoom, y: -y / zoom, width: width / zoom, height: height / zoom };
}

/** It changes only when the window leaves what was drawn, or a zoom or a resize ends. In between, the browser just moves pixels. */
export function useView(): View | undefined {
  const store = useStoreApi();
  const [view, setView] = useState<View>();
  useEffect(() => {
    let drawn: View | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    function redraw(): void {
      const state = store.getState();
      const shown = windowOf(state);
      drawn = {
        box: grown(shown, shown.width * OVERSCAN, shown.height * OVERSCAN),
        zoom: state.transform[2],
        window: shown,
      };
      setView(drawn);
    }
    const unsubscribe = store.subscribe((state, before) => {
      if (
        drawn &&
        state.transform === before.transform &&
        state.width === before.width &&
        state.height === before.height
      )
        return;
      clearTimeout(timer);
      if (!drawn || !contains(drawn.box, windowOf(state))) redraw();
      else if (windowOf(state).width !== drawn.window.width || windowOf(state).height !== drawn.window.height)
        timer = setTimeout(redraw, SETTLE_MS);
    });
    return () => {
      unsubscribe();
      clearTimeout(timer);
    };
  }, [store]);
  return view;
}
