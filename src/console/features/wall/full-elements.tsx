import type { ReactElement } from 'react';
import { keyOf } from '../../../contract/kinds.ts';
import { getWallLoads } from '../../../contract/limits/load.ts';
import { CapacityMeter } from '../../domain/capacity/capacity-meter.tsx';
import { callsStyle } from '../../domain/capacity/load-styles.ts';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import { useWallFigures } from './use-wall-figures.ts';

const MOST_SHOWN = 2;

/** One line, which is there only while something is full or nearly full. */
export function FullElements({ isFresh }: { readonly isFresh: boolean }): ReactElement | null {
  const { figures: loads = [] } = useWallFigures(getWallLoads, isFresh);
  if (loads.length === 0) return null;
  return (
    <div role="group" aria-label="Capacity" className="wall-capacity">
      {loads.slice(0, MOST_SHOWN).map((load) => (
        <div key={keyOf(load)}>
          <StatusIcon {...callsStyle(load)} />
          <b>{load.name}</b>
          <CapacityMeter load={load} />
        </div>
      ))}
      {loads.length > MOST_SHOWN && <span>and {loads.length - MOST_SHOWN} more</span>}
    </div>
  );
}
