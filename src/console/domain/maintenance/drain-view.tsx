import { Stack } from '@mui/material';
import type { ReactElement } from 'react';
import { keyOf, type Kind } from '../../../contract/kinds.ts';
import { useNames } from '../../api/names.ts';
import { ItemLink } from '../../ui/display/item-link.tsx';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import { Muted } from '../../ui/layout/panel.tsx';
import { ShortList } from '../../ui/layout/short-list.tsx';
import { drainOfAll, drainStyle } from './drain.ts';
import { useDrains } from './use-drains.ts';
import { elementsIn, type TimedWindow, type WindowElement } from './window-state.ts';

export const windowElementKinds: Kind[] = ['node', 'peerConnection'];

interface DrainProps {
  readonly window: TimedWindow;
}

/** Of one element, or else of all that the window has. */
export function DrainStatus({
  window,
  only,
}: DrainProps & { readonly only?: WindowElement }): ReactElement | undefined {
  const drainAt = useDrains(window);
  const elements = only ? [only] : elementsIn(window);
  return drainAt && <StatusIcon {...drainStyle(drainOfAll(elements.map(drainAt)))} />;
}

export function DrainList({ window }: DrainProps): ReactElement | undefined {
  const drainAt = useDrains(window);
  const nameOf = useNames(windowElementKinds);
  if (!drainAt) return undefined;
  const rows = elementsIn(window)
    .map((element) => ({ element, ...drainAt(element) }))
    .sort((a, b) => b.callsUp - a.callsUp);
  return (
    <Stack sx={{ gap: 1, fontSize: 13 }}>
      <ShortList
        title="Calls that have yet to drain"
        items={rows}
        render={({ element, ...drain }) => [
          keyOf(element),
          <ItemLink {...element} name={nameOf(element.kind, element.id)} />,
          <StatusIcon {...drainStyle(drain)} />,
        ]}
      />
      {rows.some(({ knowledge }) => knowledge !== 'known') && (
        <Muted>
          Trunkline can count only the calls that nodes report. Look on the device before you start work.
        </Muted>
      )}
    </Stack>
  );
}
