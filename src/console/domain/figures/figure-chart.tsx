import type { ReactElement } from 'react';
import { TimeChart, type TimeSeries } from '../../ui/chart/time-chart.tsx';
import type { Period } from '../../ui/time-range/time-range.ts';
import { colour } from '../../ui/tokens.ts';
import { callsAddress, type FigureElement } from './calls-address.ts';
import { figureFacts, type FigureName } from './figure-facts.ts';
import type { AgainstLastWeek } from './use-against-last-week.ts';
import { useMarks } from './use-marks.ts';

interface FigureChartProps {
  readonly element: FigureElement;
  readonly name: FigureName;
  readonly figures: AgainstLastWeek;
  readonly period: Period;
  /** Drawn as a line over the peak calls. */
  readonly maxCalls?: number | null;
}

/** One figure of one element against last week. A drag zooms in, and a click opens that interval's calls. */
export function FigureChart({
  element,
  name,
  figures,
  period,
  maxCalls = null,
}: FigureChartProps): ReactElement {
  const { label, format, most } = figureFacts[name];
  const before = figures.valuesBefore(name);
  const series: TimeSeries[] = [{ label, values: figures.values(name) }];
  if (name === 'attempts')
    series.push({ label: 'Failed', values: figures.values('failed'), colour: colour('critical') });
  if (name === 'peak' && maxCalls !== null)
    series.push({
      label: 'Limit',
      values: figures.values(name).map(() => maxCalls),
      colour: colour('critical'),
      isDashed: true,
    });
  if (before.length > 0)
    series.push({ label: 'Last week', values: before, colour: colour('line'), isDashed: true });
  return (
    <TimeChart
      {...{ label, series, format, most }}
      start={figures.start}
      intervalMs={figures.intervalMs}
      marks={useMarks(period)}
      addressOf={(interval) => callsAddress(element, interval)}
    />
  );
}
