import { Box, CircularProgress, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import {
  comparisonResult,
  isAgreement,
  MOST_COMPARED,
  notComparedCause,
  type Comparison,
  type ComparisonResult,
} from '../../../contract/calls/comparison.ts';
import { labelOf } from '../../../contract/enumeration.ts';
import { counted, quoted } from '../../../contract/wording.ts';
import { Frame } from '../../ui/layout/page.tsx';
import { Muted } from '../../ui/layout/panel.tsx';
import { colour } from '../../ui/tokens.ts';

/** Rounded down, so that only full agreement reads as 100%. */
function shareInWords(same: number, calls: number): string {
  return `${Math.floor((1000 * same) / calls) / 10}%`;
}

function colourOfResult(result: ComparisonResult): string {
  if (isAgreement(result)) return colour('good');
  return colour(result === 'NO_ROUTE' ? 'critical' : result === 'FALLBACK' ? 'minor' : 'major');
}

function notesOn({ notCompared, withoutWebService, unlistedCalls, isCut, file }: Comparison): string[] {
  return [
    ...notCompared.map(
      ({ cause, calls, names }) =>
        `${counted(calls, 'call')} not compared. ${labelOf(notComparedCause, cause)}${names.length > 0 ? `: ${names.map(quoted).join(', ')}` : ''}.`,
    ),
    withoutWebService > 0 &&
      `For ${counted(withoutWebService, 'call')} a router would also ask a web service, whose answer could change the route.`,
    unlistedCalls > 0 &&
      `The list leaves out the smallest differences, with ${counted(unlistedCalls, 'call')}.`,
    isCut && `Only the ${file ? 'first' : 'newest'} ${counted(MOST_COMPARED, 'call')} were taken.`,
  ].filter((note) => note !== false);
}

export function ComparisonSummary({
  comparison,
  isLoading,
}: {
  readonly comparison: Comparison;
  readonly isLoading: boolean;
}): ReactElement {
  const { calls, same, results } = comparison;
  return (
    <Frame
      role="region"
      aria-label="Agreement"
      sx={{ flexBasis: { xs: 'auto', md: 0 }, gap: 1.25, p: 2, justifyContent: 'center', fontSize: 13 }}
    >
      <Stack direction="row" sx={{ alignItems: 'baseline', flexWrap: 'wrap', columnGap: 1.5 }}>
        <Typography component="h2" sx={{ fontSize: calls > 0 ? 30 : 18, fontWeight: 600, lineHeight: 1.2 }}>
          {calls > 0 ? `${shareInWords(same, calls)} agree` : 'No call could be compared'}
        </Typography>
        {calls > 0 && <Muted>{`${same.toLocaleString('en')} of ${counted(calls, 'call')}`}</Muted>}
        {isLoading && <CircularProgress size={14} aria-label="Comparing" />}
      </Stack>
      {calls > 0 && (
        <>
          <Stack
            aria-hidden
            direction="row"
            sx={{ gap: '2px', height: 8, borderRadius: 1, overflow: 'hidden' }}
          >
            {results.map((one) => (
              <Box
                key={one.result}
                sx={{ flex: `${one.calls} 0 3px`, bgcolor: colourOfResult(one.result) }}
              />
            ))}
          </Stack>
          <Stack component="ul" direction="row" sx={{ flexWrap: 'wrap', gap: '4px 20px', m: 0, p: 0 }}>
            {results.map((one) => (
              <Stack component="li" key={one.result} direction="row" sx={{ alignItems: 'center', gap: 0.75 }}>
                <Box sx={{ width: 8, height: 8, borderRadius: '50%', bgcolor: colourOfResult(one.result) }} />
                {labelOf(comparisonResult, one.result)} <b>{one.calls.toLocaleString('en')}</b>
              </Stack>
            ))}
          </Stack>
        </>
      )}
      {notesOn(comparison).map((note) => (
        <Muted key={note}>{note}</Muted>
      ))}
    </Frame>
  );
}
