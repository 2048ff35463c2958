import { useMemo } from 'react';
import { byId } from '../../../../contract/collections.ts';
import { keyOf } from '../../../../contract/kinds.ts';
import { qualitySettings } from '../../../../contract/routing/settings.ts';
import type { ElementFigures } from '../../../../contract/statistics/figures.ts';
import { MOST_ELEMENTS, type Report } from '../../../../contract/statistics/report.ts';
import type { Connection } from '../../../../contract/topology/connection.ts';
import { useLoads } from '../../../api/capacity.ts';
import { useFigures, useHasFigures } from '../../../api/figures.ts';
import { useAnswer } from '../../../api/queries.ts';
import { useScope } from '../../../api/scope.ts';
import { useReport } from '../../../api/statistics.ts';
import type { Layer, LinkFigures } from '../../../canvas/graph/layers.ts';
import { callsUpReading } from '../../../domain/elements/figure-columns.tsx';
import { useEndedPeriod } from '../../../domain/elements/use-ended-period.ts';
import { readingOf, type Reading } from '../../../domain/figures/figure-facts.ts';
import type { Period } from '../../../ui/time-range/time-range.ts';

const figureLayers: readonly Layer[] = ['traffic', 'callsUp', 'asr', 'mos'];

const trunkKey = (id: number): string => keyOf({ kind: 'peerConnection', id });

/** The calls that crossed each connection. The guide's report names only the busiest. */
function connectionReadings(
  connections: readonly Connection[],
  report: Report | undefined,
): [string, Reading][] {
  if (!report) return [];
  const busiest = byId(report.data.series[0]?.points ?? []);
  const others: Reading =
    busiest.size < MOST_ELEMENTS
      ? { value: 0 }
      : { value: null, why: `Not among the ${MOST_ELEMENTS} busiest` };
  return connections.map(({ id }) => {
    const count = busiest.get(id)?.y;
    return [keyOf({ kind: 'connection', id }), count === undefined ? others : { value: count }];
  });
}

/** What the layer shows of each link over the period. Undefined for any other layer, and where there are no key figures. */
export function useLinkFigures(
  layer: Layer,
  period: Period,
  connections: readonly Connection[],
): LinkFigures | undefined {
  const { isPlan } = useScope();
  const isShown = useHasFigures() && !isPlan && figureLayers.includes(layer);
  const isGraded = layer === 'asr' || layer === 'mos';
  const asked = { kind: 'peerConnection', ...period } as const;
  const { data: outgoing } = useFigures(asked, isShown);
  const { data: incoming } = useFigures({ ...asked, direction: 'in' }, isShown && !isGraded);
  const { data: settings } = useAnswer(
    'qualitySettings',
    qualitySettings.get,
    {},
    { enabled: isShown && isGraded },
  );
  const { data: report } = useReport(
    'topConnections',
    useEndedPeriod(period),
    { statistics: ['TRANSIENT_CALL'], numberOfElements: MOST_ELEMENTS },
    isShown && layer === 'traffic',
  );
  const { data: loads } = useLoads(layer === 'capacity');
  const capacity = useMemo(
    () =>
      loads && {
        readings: new Map<string, Reading>(),
        loads: new Map(loads.map((load) => [keyOf(load), load])),
      },
    [loads],
  );
  const figures = useMemo(() => {
    if (!isShown) return undefined;
    const callsIn = byId(incoming ?? []);
    function readingFor(out: ElementFigures): Reading {
      if (layer === 'asr' || layer === 'mos') return readingOf(layer, out);
      const { attempts = 0, completed = 0 } = callsIn.get(out.id) ?? {};
      const both = { ...out, attempts: out.attempts + attempts, completed: out.completed + completed };
      return layer === 'traffic' ? { value: both.attempts } : callsUpReading(both);
    }
    return {
      readings: new Map([
        ...(outgoing ?? []).map((out) => [trunkKey(out.id), readingFor(out)] as const),
        ...(layer === 'traffic' ? connectionReadings(connections, report) : []),
      ]),
      thresholds: layer === 'asr' || layer === 'mos' ? settings?.[layer] : undefined,
    };
  }, [isShown, layer, outgoing, incoming, settings, report, connections]);
  return layer === 'capacity' ? capacity : figures;
}
