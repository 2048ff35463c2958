import { useEffect, useRef, type RefObject } from 'react';

/** How near to an edge the pointer must be, in pixels. The speed grows from nothing there to the most at the edge. */
const EDGE = 40;
const PIXELS_PER_MS = 1.2;

/** After a stall, such as a hidden tab's, the rows must not jump by more than can be followed. */
const LONGEST_FRAME_MS = 250;

interface Pointer {
  y: number;
  /** Since it was pressed. A row that is picked up near an edge must not scroll away before it is moved that way. */
  hasMovedUp: boolean;
  hasMovedDown: boolean;
}

function speedAt({ y, hasMovedUp, hasMovedDown }: Pointer, { top, bottom }: DOMRect): number {
  const share = (distance: number): number => Math.max(0, Math.min(1, 1 - distance / EDGE));
  return PIXELS_PER_MS * ((hasMovedDown ? share(bottom - y) : 0) - (hasMovedUp ? share(y - top) : 0));
}

/**
 * Scrolls while something is dragged to the top or the bottom edge. It goes by the time that has passed: dnd-kit's own
 * scrolling takes a fixed step after each render, and so crawls on a busy machine.
 */
export function useEdgeScroll(scroller: RefObject<HTMLElement | null>, isDragging: boolean): void {
  const pointer = useRef<Pointer>({ y: 0, hasMovedUp: false, hasMovedDown: false });

  // It listens from the start, since the pointer may have come to rest by the time that the drag is drawn.
  useEffect(() => {
    const press = ({ clientY: y }: PointerEvent): void => {
      pointer.current = { y, hasMovedUp: false, hasMovedDown: false };
    };
    const move = ({ clientY: y }: PointerEvent): void => {
      const last = pointer.current;
      pointer.current = {
        y,
        hasMovedUp: last.hasMovedUp || y < last.y,
        hasMovedDown: last.hasMovedDown || y > last.y,
      };
    };
    addEventListener('pointerdown', press, true);
    addEventListener('pointermove', move, true);
    return () => {
      removeEventListener('pointerdown', press, true);
      removeEventListener('pointermove', move, true);
    };
  }, []);

  useEffect(() => {
    const element = scroller.current;
    if (!isDragging || !element) return undefined;
    let last: number | undefined;
    const step = (now: number): void => {
      const elapsed = Math.min(LONGEST_FRAME_MS, now - (last ?? now));
      last = now;
      element.scrollBy(0, elapsed * speedAt(pointer.current, element.getBoundingClientRect()));
      frame = requestAnimationFrame(step);
    };
    let frame = requestAnimationFrame(step);
    return () => cancelAnimationFrame(frame);
  }, [scroller, isDragging]);
}
