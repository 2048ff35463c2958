import { useEffect, useMemo, useState } from 'react';
import { idsOf } from '../../../contract/collections.ts';
import { getWallViews } from '../../../contract/security/wall-views.ts';
import { useOffers } from '../../api/capabilities.ts';
import { displayKey } from '../../api/display-key.ts';
import { useAnswer, useList } from '../../api/queries.ts';
import { clusters as allClusters } from '../../api/resources.ts';
import { useUrlList, useUrlNumber } from '../../ui/url-state.ts';
import { useNewCauses } from './use-new-causes.ts';
import { ALARMS, viewsInAddress, viewsToShow, type View } from './views.ts';
import type { WallAlarms } from './wall-alarms.ts';

/** How long a new critical cause keeps the alarms on the screen. */
const HOLD_MS = 60_000;

export interface Views {
  readonly all: readonly View[];
  readonly current: View;
  /** The critical causes that have interrupted the turn, for as long as they hold it. */
  readonly interrupting: ReadonlySet<number> | undefined;
  /** Words in the address that name no view. */
  readonly unknown: readonly string[];
  readonly show: (index: number) => void;
}

export function useViews(alarms: WallAlarms | undefined): Views {
  const isDisplay = displayKey() !== undefined;
  const own = useAnswer(
    'displayLink',
    getWallViews,
    {},
    { enabled: useOffers(getWallViews) && isDisplay },
  ).data;
  const clusters = useList(allClusters).data;
  const words = useUrlList('views');
  const seconds = useUrlNumber('seconds');
  const asked = useMemo(
    () => viewsInAddress(isDisplay || !clusters ? [] : words, seconds, clusters ?? []),
    [isDisplay, words, seconds, clusters],
  );
  const { views, secondsPerView } = own ?? asked;
  const all = useMemo(() => viewsToShow(views, clusters ?? []), [views, clusters]);

  const [turn, setTurn] = useState<{ index: number; interrupting?: ReadonlySet<number> }>({ index: 0 });
  const { interrupting } = turn;
  const index = turn.index < all.length ? turn.index : 0;
  useEffect(() => {
    const next = turn.interrupting ? index : (index + 1) % all.length;
    const timer = setTimeout(
      () => setTurn({ index: next }),
      turn.interrupting ? HOLD_MS : secondsPerView * 1000,
    );
    return () => clearTimeout(timer);
  }, [turn, index, all.length, secondsPerView]);
  useNewCauses(alarms, (causes) => {
    const critical = causes.filter(({ severity }) => severity === 'CRITICAL');
    if (critical.length > 0) setTurn({ index, interrupting: new Set(idsOf(critical)) });
  });

  return {
    all,
    current: (interrupting ? all.find(({ type }) => type === 'ALARMS') : all[index]) ?? ALARMS,
    interrupting,
    unknown: asked.unknown,
    show: (chosen) => setTurn({ index: chosen }),
  };
}
