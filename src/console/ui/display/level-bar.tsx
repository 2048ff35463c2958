import type { CSSProperties, ReactElement } from 'react';
import { colour, tint, type Colour } from '../tokens.ts';

interface LevelBarProps {
  /** From 0 to 100. */
  readonly percent: number;
  readonly fill: Colour;
  readonly style: CSSProperties;
}

/** It is only drawn: what holds it has the role `meter`, and the words. */
export function LevelBar({ percent, fill, style }: LevelBarProps): ReactElement {
  return (
    <span style={{ borderRadius: '0.3em', overflow: 'hidden', background: tint('muted', 22), ...style }}>
      <span style={{ display: 'block', width: `${percent}%`, height: '100%', background: colour(fill) }} />
    </span>
  );
}
