import type { ReactElement, ReactNode } from 'react';
import { useStore } from 'reactflow';
import type { Point } from './graph/model.ts';

/** Centres something of natural size on a place of the map, as near as it can while it stays in the frame. */
export function Pinned({
  at,
  width,
  children,
}: {
  readonly at: Point;
  readonly width: number;
  readonly children: ReactNode;
}): ReactElement {
  const [x, y, zoom] = useStore(({ transform }) => transform);
  const left = `clamp(8px, ${x + at.x * zoom - width / 2}px, 100% - ${width + 8}px)`;
  const top = `clamp(8px, ${y + at.y * zoom - 26}px, 100% - 120px)`;
  return <div style={{ position: 'absolute', zIndex: 6, width, left, top }}>{children}</div>;
}
