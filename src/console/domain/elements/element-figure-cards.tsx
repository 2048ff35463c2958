import { Box, Link, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { Link as RouterLink } from 'react-router';
import type { Figures } from '../../../contract/statistics/figures.ts';
import { counted } from '../../../contract/wording.ts';
import { Muted } from '../../ui/layout/panel.tsx';
import type { Period } from '../../ui/time-range/time-range.ts';
import { colour } from '../../ui/tokens.ts';
import { useSetUrl, useUrlChoice } from '../../ui/url-state.ts';
import { callsAddress } from '../figures/calls-address.ts';
import { FigureChart } from '../figures/figure-chart.tsx';
import { figureFacts, wholeNumber } from '../figures/figure-facts.ts';
import { FigureTiles } from '../figures/figure-tiles.tsx';
import type { AgainstLastWeek } from '../figures/use-against-last-week.ts';
import { resultStyle } from '../status/call-styles.ts';
import { DirectionChoice } from './direction-choice.tsx';
import { ElementCard } from './element-card.tsx';
import { hasDirections, type Direction, type PagedElement } from './element.ts';

const names = ['attempts', 'asr', 'ner', 'pdd', 'peak', 'acd', 'minutes', 'mos'] as const;
const MOST_CODES = 6;

interface CardsProps {
  readonly element: PagedElement & { readonly direction: Direction };
  readonly figures: AgainstLastWeek;
  readonly period: Period;
  readonly maxCalls: number | null;
}

/** The key figures, the chart of the chosen one, and the failures. */
export function ElementFigureCards({ element, figures, period, maxCalls }: CardsProps): ReactElement {
  const chosen = useUrlChoice('figure', names);
  const setUrl = useSetUrl();
  const { totals, totalsBefore } = figures;
  const hasCalls = totals.attempts + totals.active + (totalsBefore?.attempts ?? 0) > 0;
  const isDirected = hasDirections(element.kind);
  return (
    <>
      {(isDirected || !hasCalls) && (
        <Stack direction="row" sx={{ alignItems: 'center', gap: 1.5 }}>
          {isDirected && <DirectionChoice direction={element.direction} />}
          <Typography variant="body2" color="textSecondary">
            {!hasCalls
              ? 'No calls in this time range.'
              : element.direction === 'in'
                ? 'The calls that came in by it.'
                : 'The attempts that were sent to it.'}
          </Typography>
        </Stack>
      )}
      {hasCalls && (
        <>
          <FigureTiles
            figures={figures}
            names={names}
            chosen={chosen}
            onChoose={(figure) => setUrl({ figure })}
          />
          <ElementCard
            title={figureFacts[chosen].label}
            action={<Muted>{figureFacts[chosen].meaning}</Muted>}
          >
            <Stack sx={{ height: { xs: 220, xl: 280 } }}>
              <FigureChart
                element={element}
                name={chosen}
                figures={figures}
                period={period}
                maxCalls={maxCalls}
              />
            </Stack>
          </ElementCard>
        </>
      )}
      {totals.failures.length > 0 && <FailuresCard element={element} figures={totals} />}
    </>
  );
}

function FailuresCard({
  element,
  figures: { failures, failed },
}: {
  readonly element: PagedElement;
  readonly figures: Figures;
}): ReactElement {
  const all = (
    <Link component={RouterLink} to={callsAddress(element, { outcome: 'failed' })}>
      {counted(failed, 'failure')}
    </Link>
  );
  return (
    <ElementCard title="Failures by SIP code" action={all}>
      <Box
        sx={{
          display: 'grid',
          gridTemplateColumns: 'auto auto auto 1fr',
          alignItems: 'center',
          gap: '6px 16px',
          fontVariantNumeric: 'tabular-nums',
        }}
      >
        {failures.slice(0, MOST_CODES).map(({ sipCode, count }) => {
          const { word, colour: hue } = resultStyle(String(sipCode));
          const share = (100 * count) / failed;
          return (
            <Box key={sipCode} sx={{ display: 'contents', '& > span': { textAlign: 'right' } }}>
              <Link component={RouterLink} to={callsAddress(element, { result: sipCode })}>
                {word}
              </Link>
              <span>{wholeNumber(count)}</span>
              <Muted>{share < 1 ? '<1' : wholeNumber(share)}%</Muted>
              <Box
                sx={{ width: `${share}%`, minWidth: 2, height: 8, borderRadius: 0.5, bgcolor: colour(hue) }}
              />
            </Box>
          );
        })}
      </Box>
    </ElementCard>
  );
}
