import type { ReactElement } from 'react';
import { getWallCalls, type WallCalls } from '../../../contract/statistics/figures.ts';
import { endsAreReported, figureFacts, LEAST_CALLS, wholeNumber } from '../../domain/figures/figure-facts.ts';
import { Sparkline } from '../../ui/chart/sparkline.tsx';
import { useWallFigures } from './use-wall-figures.ts';

function asrOf(calls: WallCalls['trend'][number]): number | null {
  return endsAreReported(calls) && calls.completed >= LEAST_CALLS ? calls.asr : null;
}

export function CallFigures({ isFresh }: { readonly isFresh: boolean }): ReactElement | null {
  const { isOffered, figures: calls } = useWallFigures(getWallCalls, isFresh);
  if (!isOffered) return null;
  const trend = calls?.trend ?? [];
  const isReported = calls !== undefined && endsAreReported(calls);
  const asr = calls ? asrOf(calls) : null;
  const why = calls && (isReported ? 'Too few calls' : 'Ends not reported');
  const figures = [
    {
      label: 'Calls up now',
      value: calls && (isReported || calls.active > 0) && wholeNumber(calls.active),
      values: trend.map(({ peak }) => (isReported ? peak : null)),
    },
    {
      label: 'Attempts, last hour',
      value: calls && wholeNumber(calls.attempts),
      values: trend.map(({ attempts }) => attempts),
    },
    {
      label: 'ASR, last hour',
      value: asr !== null && figureFacts.asr.format(asr),
      values: trend.map(asrOf),
      most: 100,
    },
  ];
  return (
    <div className="wall-calls">
      {figures.map(({ label, value, values, most }) => (
        <div key={label} role="group" aria-label={label}>
          <span>{label}</span>
          {value ? <b>{value}</b> : <span>{why ?? '–'}</span>}
          {value && <Sparkline values={values} most={most} height="1.5em" />}
        </div>
      ))}
    </div>
  );
}
