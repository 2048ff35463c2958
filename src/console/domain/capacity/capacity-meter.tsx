import type { ReactElement } from 'react';
import { percentInUse } from '../../../contract/limits/load.ts';
import { LevelBar } from '../../ui/display/level-bar.tsx';
import { callsInWords, callsStyle, type CallsLoad } from './load-styles.ts';

/** The calls against the limit, as a bar and in words. It is sized in ems, for the wall. */
export function CapacityMeter({ load }: { readonly load: CallsLoad }): ReactElement {
  const percent = percentInUse(load);
  const words = callsInWords(load);
  if (percent === null) return <span>{words}</span>;
  const filled = Math.min(100, percent);
  return (
    <span
      role="meter"
      aria-label="Calls against the limit"
      aria-valuenow={filled}
      aria-valuetext={words}
      style={{ display: 'flex', alignItems: 'center', gap: '0.6em', width: '100%' }}
    >
      <LevelBar
        percent={filled}
        fill={callsStyle(load).colour}
        style={{ flex: 1, minWidth: '2em', height: '0.6em' }}
      />
      <span style={{ minWidth: '5em', whiteSpace: 'nowrap', fontVariantNumeric: 'tabular-nums' }}>
        {words}
      </span>
    </span>
  );
}
