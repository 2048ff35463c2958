import { useState, type HTMLAttributes } from 'react';
import { useNavigate } from 'react-router';
import { useShortcuts } from '../shortcuts/use-shortcuts.ts';
import { useSetTimeRange, type Period } from '../time-range/time-range.ts';

/** So many intervals are kept on each side of the one that is zoomed in on. */
const ZOOM_MARGIN = 5;

interface ChartKeys {
  /** The interval that the keyboard is on. */
  readonly index: number | undefined;
  readonly slider: HTMLAttributes<HTMLElement> & { readonly 'aria-valuenow': number };
}

/** Gives the keyboard what a click and a drag do on a chart. */
export function useChartKeys(
  count: number,
  periodAt: (index: number) => Period,
  addressOf: ((period: Period) => string) | undefined,
): ChartKeys {
  const navigate = useNavigate();
  const setRange = useSetTimeRange();
  const [chosen, setChosen] = useState<number>();
  const last = Math.max(0, count - 1);
  const within = (index: number): number => Math.max(0, Math.min(last, index));
  const at = within(chosen ?? last);
  const moves: Record<string, number | undefined> = {
    ArrowLeft: at - 1,
    ArrowRight: at + 1,
    PageUp: at + 10,
    PageDown: at - 10,
    Home: 0,
    End: last,
  };
  useShortcuts('On a chart', [
    { keys: ['ArrowLeft', 'ArrowRight'], label: 'Go to the interval before or after' },
    { keys: ['PageDown', 'PageUp'], label: 'Go ten intervals back or on' },
    { keys: ['Home', 'End'], label: 'Go to the first or the last interval' },
    { keys: ['+'], label: 'Zoom in' },
    addressOf !== undefined && { keys: ['Enter'], label: 'Open the interval’s calls' },
  ]);
  return {
    index: chosen === undefined ? undefined : at,
    slider: {
      role: 'slider',
      tabIndex: 0,
      'aria-valuemin': 0,
      'aria-valuemax': last,
      'aria-valuenow': at,
      onFocus: ({ target }) => target.matches(':focus-visible') && setChosen(at),
      onBlur: () => setChosen(undefined),
      onKeyDown(event) {
        if (event.ctrlKey || event.metaKey || event.altKey) return;
        const move = moves[event.key];
        if (move !== undefined) setChosen(within(move));
        else if (event.key === 'Enter' && addressOf) void navigate(addressOf(periodAt(at)));
        else if (event.key === '+')
          setRange({
            from: periodAt(within(at - ZOOM_MARGIN)).from,
            until: periodAt(within(at + ZOOM_MARGIN)).until,
          });
        else return;
        event.preventDefault();
      },
    },
  };
}
