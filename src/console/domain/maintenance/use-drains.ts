import { MOST_SERIES, type ElementFigures } from '../../../contract/statistics/figures.ts';
import { windowLists, type WindowElementKind } from '../../../contract/topology/maintenance-window.ts';
import { DAY_MS } from '../../../engine/time/week.ts';
import { useFigures } from '../../api/figures.ts';
import { drainOf, type Drain } from './drain.ts';
import type { TimedWindow, WindowElement } from './window-state.ts';

/** They begin a day before the window, to tell whether ends are reported. */
function useOwnFigures(
  window: TimedWindow,
  kind: WindowElementKind,
  direction: 'in' | 'out',
): ElementFigures[] | undefined {
  const from = new Date(window.occurrence.from - DAY_MS).toISOString();
  const ids = window[windowLists[kind]];
  const asked = { kind, direction, from, until: undefined, ids: ids.length > MOST_SERIES ? undefined : ids };
  const { data, isError, isPlaceholderData } = useFigures(asked);
  if (ids.length === 0) return [];
  return isError || isPlaceholderData ? undefined : data;
}

/** Undefined until the figures are read. */
export function useDrains(window: TimedWindow): ((element: WindowElement) => Drain) | undefined {
  const node = useOwnFigures(window, 'node', 'out');
  const outgoing = useOwnFigures(window, 'peerConnection', 'out');
  const incoming = useOwnFigures(window, 'peerConnection', 'in');
  if (!node || !outgoing || !incoming) return undefined;
  const figures = { node, peerConnection: [...outgoing, ...incoming] };
  return ({ kind, id }) => drainOf(figures[kind].filter((one) => one.id === id));
}
