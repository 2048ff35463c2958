import { useMemo } from 'react';
import { idsOf } from '../../../contract/collections.ts';
import { keyOf, type Reference } from '../../../contract/kinds.ts';
import type { ElementLoad } from '../../../contract/limits/load.ts';
import { MOST_SERIES, type ElementFigures } from '../../../contract/statistics/figures.ts';
import type { CapacityKind } from '../../../contract/topology/capacity.ts';
import { useFigures } from '../../api/figures.ts';
import { usePeriod } from '../../ui/time-range/time-range.ts';
import { readingOf, wholeNumber, type Reading } from '../figures/figure-facts.ts';

function useLastDay(kind: CapacityKind, loads: readonly ElementLoad[]): ElementFigures[] | undefined {
  const period = usePeriod({ usual: '24h', isOwn: true });
  const ids = idsOf(loads.filter((load) => load.kind === kind)).sort((a, b) => a - b);
  return useFigures({ kind, ...period, ids: ids.length > MOST_SERIES ? undefined : ids }).data;
}

/** The most calls that were up at once on each in the last 24 hours. */
export function useDayPeaks(loads: readonly ElementLoad[]): (element: Reference) => Reading {
  const peerConnection = useLastDay('peerConnection', loads);
  const voipPeer = useLastDay('voipPeer', loads);
  const node = useLastDay('node', loads);
  return useMemo(() => {
    const readings = new Map<string, Reading>();
    for (const [kind, all] of [
      ['peerConnection', peerConnection],
      ['voipPeer', voipPeer],
      ['node', node],
    ] as const)
      for (const figures of all ?? [])
        readings.set(keyOf({ kind, id: figures.id }), readingOf('peak', figures));
    return (element) => readings.get(keyOf(element)) ?? { value: null, why: '' };
  }, [peerConnection, voipPeer, node]);
}

export function peakInWords(peak: Reading): string {
  return peak.value === null ? peak.why : wholeNumber(peak.value);
}
