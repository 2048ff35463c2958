import type { Point } from './graph/model.ts';

export interface PointerFollower {
  readonly onMove: (at: Point) => void;
  /** With no point if the gesture was called off, by Escape or by the browser. */
  readonly onEnd: (at: Point | undefined) => void;
}

export function pointOf({ clientX, clientY }: { readonly clientX: number; readonly clientY: number }): Point {
  return { x: clientX, y: clientY };
}

/** Follows a pointer that has just gone down, wherever it goes, until it is released. Points are the window's. */
export function followPointer({ onMove, onEnd }: PointerFollower): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  const end = (at?: Point): void => {
    listening.abort();
    onEnd(at);
  };
  addEventListener('pointermove', (event) => onMove(pointOf(event)), options);
  addEventListener('pointerup', (event) => end(pointOf(event)), options);
  addEventListener('pointercancel', () => end(), options);
  addEventListener(
    'keydown',
    ({ key }) => {
      if (key === 'Escape') end();
    },
    options,
  );
}
