import { Stack } from '@mui/material';
import type { ReactElement } from 'react';
import { windowLists } from '../../../contract/topology/maintenance-window.ts';
import { useWindowClock, useWindows } from '../../api/maintenance.ts';
import { ItemLink } from '../../ui/display/item-link.tsx';
import { Muted, PanelSection } from '../../ui/layout/panel.tsx';
import { DrainStatus } from './drain-view.tsx';
import { isDraining } from './drain.ts';
import { inOrderOfTime, windowTimeInWords, type TimedWindow, type WindowElement } from './window-state.ts';

const MOST_SHOWN = 5;

function timeInWords({ state, lock, occurrence: { from, until } }: TimedWindow): string {
  return state === 'underWay'
    ? `${lock ? 'Locked' : 'Under way'} until ${windowTimeInWords(until)}`
    : `${lock ? 'Locks' : 'Starts'} ${windowTimeInWords(from)}`;
}

/** The windows that an element is in, or will be. */
export function ElementWindows({ kind, id }: WindowElement): ReactElement | null {
  const windows = useWindows();
  const own = inOrderOfTime(
    windows.filter((window) => window[windowLists[kind]].includes(id)),
    useWindowClock(windows),
  ).filter(({ state }) => state !== 'over');
  if (own.length === 0) return null;
  return (
    <PanelSection title="Maintenance">
      {own.slice(0, MOST_SHOWN).map((window) => (
        <Stack key={window.id} sx={{ alignItems: 'start', gap: 0.25, overflowWrap: 'anywhere' }}>
          <ItemLink kind="maintenanceWindow" id={window.id} name={window.name} />
          <Muted>{timeInWords(window)}</Muted>
          {window.reason !== '' && <Muted>{window.reason}</Muted>}
          {isDraining(window) && <DrainStatus window={window} only={{ kind, id }} />}
        </Stack>
      ))}
      {own.length > MOST_SHOWN && <Muted>and {own.length - MOST_SHOWN} more</Muted>}
    </PanelSection>
  );
}
