import { Box } from '@mui/material';
import { BarChart } from '@mui/x-charts/BarChart';
import { LineChart } from '@mui/x-charts/LineChart';
import type { ReactElement } from 'react';
import { between, rangeInWords } from '../time-range/time-range.ts';
import { ChartLegend } from './chart-legend.tsx';
import { colourAt } from './series-colours.ts';
import { ticksUpTo } from './ticks.ts';
import { TimeOverlay, type OverlayProps } from './time-overlay.tsx';
import { useChartKeys } from './use-chart-keys.ts';

export interface TimeSeries {
  readonly label: string;
  /** One for each interval. Null leaves a gap. */
  readonly values: readonly (number | null)[];
  readonly colour?: string | undefined;
  /** For a comparison, such as last week. */
  readonly isDashed?: boolean | undefined;
}

interface TimeChartProps extends Omit<OverlayProps, 'end'> {
  readonly label: string;
  readonly series: readonly TimeSeries[];
  /** Bars are stacked. */
  readonly type?: 'lines' | 'bars';
  readonly format?: (value: number) => string;
  /** The top of the scale, for a figure that has one. */
  readonly most?: number | undefined;
  readonly hidesLegend?: boolean;
  /** A drag across it does not set the console's time range. */
  readonly isPicture?: boolean;
}

const DAY = 86_400_000;
const MOST_TICKS = 8;
const clock = new Intl.DateTimeFormat(undefined, { hour: 'numeric', minute: '2-digit' });
const day = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric' });
const tickSteps = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 7200, 20_160, 86_400].map(
  (minutes) => minutes * 60_000,
);

const quiet = { disableLine: true, disableTicks: true };
const plain = (value: number): string => Math.round(value).toLocaleString('en');

/** A point between two gaps has no line, so it needs a dot. */
function isAlone(values: TimeSeries['values'], index: number): boolean {
  return (values[index - 1] ?? null) === null && (values[index + 1] ?? null) === null;
}

/** It fills its parent, which must have a height. */
export function TimeChart({
  label,
  series,
  type = 'lines',
  format = plain,
  most,
  hidesLegend,
  isPicture,
  ...overlay
}: TimeChartProps): ReactElement {
  const { start, intervalMs } = overlay;
  const times = (series[0]?.values ?? []).map((_, index) => start + index * intervalMs);
  const end = start + times.length * intervalMs;
  const tickStep =
    tickSteps.find((step) => step >= Math.max(intervalMs, (end - start) / MOST_TICKS)) ?? intervalMs;
  // The first interval after each round time of the viewer's own day.
  const stepAt = (time: number): number =>
    Math.floor((time - new Date(time).getTimezoneOffset() * 60_000) / tickStep);
  const isTick = (time: number): boolean => stepAt(time) !== stepAt(time - intervalMs);
  const isFirstOfDay = (time: number): boolean =>
    new Date(time).getDate() !== new Date(time - intervalMs).getDate();
  const valuesAt = (index: number): number[] => series.map(({ values }) => values[index] ?? 0);
  const heights = times.map((_, index) =>
    type === 'bars' ? valuesAt(index).reduce((sum, value) => sum + value, 0) : Math.max(...valuesAt(index)),
  );
  const ticks = ticksUpTo(most ?? Math.max(0, ...heights), format);
  const colours = series.map(({ colour }, index) => colour ?? colourAt(index));
  const { index: cursor, slider } = useChartKeys(
    times.length,
    (index) => between(start + index * intervalMs, start + (index + 1) * intervalMs),
    overlay.addressOf,
  );
  const inWords = (index: number): string =>
    [
      rangeInWords(between(start + index * intervalMs, start + (index + 1) * intervalMs)),
      ...series.flatMap(({ label: name, values }) => {
        const value = values[index] ?? null;
        return value === null ? [] : `${name} ${format(value)}`;
      }),
    ].join(' · ');
  const shared = {
    skipAnimation: true,
    hideLegend: true,
    disableKeyboardNavigation: true,
    margin: { top: 8, right: 16, bottom: 0, left: 0 },
    grid: { horizontal: true },
    xAxis: [
      {
        ...quiet,
        scaleType: 'band',
        data: times,
        categoryGapRatio: type === 'bars' ? 0.2 : 0,
        tickInterval: isTick,
        valueFormatter: (time: number, { location }: { readonly location: string }) =>
          location === 'tick'
            ? (tickStep >= DAY || isFirstOfDay(time) ? day : clock).format(time)
            : rangeInWords(between(time, time + intervalMs)),
      } as const,
    ],
    yAxis: [
      {
        ...quiet,
        min: 0,
        max: ticks.at(-1),
        tickInterval: ticks,
        width: 'auto',
        valueFormatter: format,
      } as const,
    ],
    children: !isPicture && (
      <TimeOverlay {...overlay} end={end} cursor={cursor === undefined ? undefined : times[cursor]} />
    ),
  };
  const drawn = series.map(({ label: name, values, isDashed }, index) => ({
    id: `${isDashed ? 'dashed' : 'solid'}-${index}`,
    label: name,
    data: [...values],
    color: colours[index],
    valueFormatter: (value: number | null) => (value === null ? null : format(value)),
  }));
  return (
    <Box
      role="figure"
      aria-label={label}
      sx={{
        flex: 1,
        minHeight: 0,
        display: 'flex',
        flexDirection: 'column',
        userSelect: 'none',
        '& path[data-series^=dashed]': { strokeDasharray: '3 4', strokeWidth: 1.25 },
        '& path[data-series^=solid]': { strokeWidth: 1.75 },
      }}
    >
      <Box
        {...slider}
        aria-label={`${label}, by interval`}
        aria-valuetext={inWords(slider['aria-valuenow'])}
        sx={{ flex: 1, minHeight: 0, display: 'flex', borderRadius: 1 }}
      >
        {type === 'bars' ? (
          <BarChart {...shared} series={drawn.map((one) => ({ ...one, stack: 'all' }))} />
        ) : (
          <LineChart
            {...shared}
            axisHighlight={{ x: 'line' }}
            series={drawn.map((one) => ({
              ...one,
              curve: 'linear',
              shape: 'circle',
              showMark: ({ index }) => isAlone(one.data, index),
            }))}
          />
        )}
      </Box>
      <ChartLegend
        series={
          (hidesLegend ?? series.length < 2)
            ? []
            : series.map((one, index) => ({ ...one, colour: colours[index] }))
        }
        marks={overlay.marks}
        period={between(start, end)}
        readout={
          cursor === undefined
            ? undefined
            : `${inWords(cursor)}. + zooms${overlay.addressOf ? ', Enter opens' : ''}.`
        }
      />
    </Box>
  );
}
