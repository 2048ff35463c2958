import { Box, Stack, Typography } from '@mui/material';
import { useState, type ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import { percentInUse } from '../../../contract/limits/load.ts';
import { readingOf } from '../../../contract/statistics/figure-facts.ts';
import {
  isPast,
  thresholdFacts,
  watchedIdOf,
  type Threshold,
} from '../../../contract/statistics/threshold.ts';
import { counted } from '../../../contract/wording.ts';
import { useLoads } from '../../api/capacity.ts';
import { useFigures, useFigureSeries } from '../../api/figures.ts';
import { Picker, useChoices } from '../../domain/inputs/picker.tsx';
import { TimeChart, type TimeSeries } from '../../ui/chart/time-chart.tsx';
import { WEEK_MS } from '../../ui/time-range/time-range.ts';
import { colour } from '../../ui/tokens.ts';

const POINTS = 168;
const kindsOf = {
  peerConnection: ['peerConnection'],
  voipPeer: ['voipPeer'],
  node: ['node'],
  network: [],
} as const;

/** The last seven days of the form's figure, with its levels drawn over them as they are typed. */
export function ThresholdChart(): ReactElement {
  const threshold = useWatch() as Threshold;
  const { elementKind: kind, figure, above, below, clearsAt, minutes, leastCalls } = threshold;
  const [period] = useState(() => ({
    from: new Date(Date.now() - WEEK_MS).toISOString(),
    until: new Date().toISOString(),
  }));
  const choices = useChoices(kindsOf[kind]);
  const [picked, setPicked] = useState<{ readonly kind: string; readonly id: number }>();
  const only = watchedIdOf(threshold);
  const totals = useFigures({ kind, ...period }, only === null).data ?? [];
  const isCapacity = figure === 'capacity';
  const loads = useLoads(isCapacity).data;
  const limitOf = (element: number | undefined): number | null =>
    loads?.find((load) => load.kind === kind && load.id === element)?.maxCalls ?? null;
  const busiest = totals
    .filter((one) => !isCapacity || limitOf(one.id) !== null)
    .toSorted((a, b) => b.attempts - a.attempts)[0]?.id;
  const id = only ?? (picked?.kind === kind ? picked.id : busiest);
  const { data } = useFigureSeries({ kind, ...period, ids: id === undefined ? [] : [id] }, POINTS);

  const { label, format, type, most } = thresholdFacts[figure];
  const intervalMinutes = (data?.intervalSeconds ?? 60) / 60;
  const share = type === 'sum' ? minutes / intervalMinutes : 1;
  // The last interval is still filling, so its sums would be too low.
  const points = data?.series[0]?.points.slice(1, type === 'sum' ? -1 : undefined) ?? [];
  const values = points.map((point) => {
    const { value } = readingOf(isCapacity ? 'peak' : figure, point, leastCalls);
    if (value === null) return null;
    return isCapacity ? percentInUse({ calls: value, maxCalls: limitOf(id) }) : value * share;
  });
  const level = above ?? below;
  const lineAt = (name: string, value: number | null, hue: 'critical' | 'good'): TimeSeries[] =>
    value === null
      ? []
      : [{ label: name, values: values.map(() => value), colour: colour(hue), isDashed: true }];
  const past = values.filter((value) => value !== null && isPast(threshold, value)).length;

  return (
    <Stack component="section" aria-label="Last week" sx={{ gap: 1 }}>
      <Stack direction="row" sx={{ alignItems: 'center', justifyContent: 'space-between', minHeight: 36 }}>
        <Typography variant="h3">The last seven days</Typography>
        {only === null && kind !== 'network' && (
          <Box sx={{ width: 280 }}>
            <Picker
              choices={choices}
              chosen={id === undefined ? [] : [{ kind, id }]}
              onChange={([chosen]) => setPicked(chosen)}
              input={{ label: 'Shown for' }}
            />
          </Box>
        )}
      </Stack>
      {isCapacity && limitOf(id) === null ? (
        <Typography variant="body2" color="textSecondary">
          Only an element with a limit on its calls at once is watched. Set one under Limits.
        </Typography>
      ) : data && points.some(({ attempts }) => attempts > 0) ? (
        <>
          <Box sx={{ height: 220, display: 'flex', flexDirection: 'column' }}>
            <TimeChart
              {...{ label, format, most }}
              series={[
                { label, values },
                ...lineAt('Alarm', level, 'critical'),
                ...lineAt('Clears', clearsAt, 'good'),
              ]}
              start={Date.parse(data.start) + 1000 * data.intervalSeconds}
              intervalMs={1000 * data.intervalSeconds}
              isPicture
            />
          </Box>
          <Typography variant="caption" color="textSecondary" role="status">
            {level !== null && `It was past the level in ${past} of ${counted(values.length, 'interval')}. `}
            Each is {counted(intervalMinutes, 'minute')} long
            {type === 'sum' ? `, and scaled to ${minutes}` : ''}.
          </Typography>
        </>
      ) : (
        <Typography variant="body2" color="textSecondary">
          There were no calls to draw the levels over.
        </Typography>
      )}
    </Stack>
  );
}
