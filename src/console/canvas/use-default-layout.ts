/** Places for the elements that nobody has placed. They are not saved: every browser works out the same ones. */
import { useDeferredValue, useEffect, useEffectEvent, useMemo, useState } from 'react';
import { useScope } from '../api/scope.ts';
import { Signal, useSignal } from '../api/signal.ts';
import type { Loadable } from '../ui/layout/query-view.tsx';
import { layoutInputOf, type Topology } from './graph/build.ts';
import type { LayoutInput } from './graph/layout.ts';
import { pairOf, type Positions } from './graph/model.ts';
import { hasPlace } from './graph/placement.ts';
import { layOutInWorker } from './lay-out-in-worker.ts';

interface Layout {
  readonly places: Positions;
  /** What `unplacedIn` gave when it was worked out. */
  readonly covered: ReadonlySet<string>;
}

const NO_LAYOUT: Layout = { places: new Map(), covered: new Set() };

/** Kept from page to page, so that each map shows the same layout and at once. */
const layouts = { live: new Signal(NO_LAYOUT), plan: new Signal(NO_LAYOUT) };

/** Up to this many new elements and links, or this share more, are put beside their neighbours, and nothing else moves. */
const FEW = 20;
const SMALL_SHARE = 0.1;

/** The elements that have no place, and their links. */
function unplacedIn({ items, links }: LayoutInput): string[] {
  const keys = new Set(items.filter((item) => !hasPlace(item)).map(({ key }) => key));
  return [...keys, ...links.filter(({ from, to }) => keys.has(from) || keys.has(to)).map(pairOf)];
}

/** While a layout is worked out, this gives its progress, and the last topology that had one. */
export function useDefaultLayout(query: Loadable<Topology>): Loadable<Topology> {
  const { data: topology } = query;
  const stored = layouts[useScope().isPlan ? 'plan' : 'live'];
  // Deferred, so that React draws a large map's first picture in slices.
  const layout = useDeferredValue(useSignal(stored));
  const [progress, setProgress] = useState(0);
  const ready = useMemo(() => {
    if (!topology) return undefined;
    const added = unplacedIn(layoutInputOf(topology)).filter((key) => !layout.covered.has(key));
    const isCovered = added.length <= Math.max(FEW, SMALL_SHARE * layout.covered.size);
    return isCovered ? { ...topology, places: layout.places } : undefined;
  }, [topology, layout]);
  const [last, setLast] = useState(ready);
  if (ready && ready !== last) setLast(ready);

  const start = useEffectEvent((signal: AbortSignal) => {
    if (!topology) return;
    const input = layoutInputOf(topology);
    void layOutInWorker(input, setProgress, signal)
      // Without a worker the map still shows, with each element beside its neighbours.
      .catch(() => layout.places)
      .then((places) => stored.set({ places, covered: new Set(unplacedIn(input)) }));
  });
  const isWaiting = topology !== undefined && ready === undefined;
  useEffect(() => {
    if (!isWaiting) return undefined;
    const work = new AbortController();
    start(work.signal);
    return () => work.abort();
  }, [isWaiting, layout]);

  return isWaiting
    ? { ...query, data: last, work: { label: 'Laying out the map', progress } }
    : { ...query, data: ready };
}
