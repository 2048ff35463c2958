import { Alert, Box, Link, Stack, Table, TableBody, TableCell, TableHead, TableRow } from '@mui/material';
import { PhoneOff } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link as RouterLink } from 'react-router';
import type { Impact } from '../../../contract/safety/impact.ts';
import { counted, quoted } from '../../../contract/wording.ts';
import { StatusIcon, type StatusStyle } from '../../ui/display/status-icon.tsx';
import { BORDER } from '../../ui/tokens.ts';

export function hasImpact({ lost, changed, broken }: Impact): boolean {
  return lost + changed + broken.length > 0;
}

/** "312 of the last 10,000 calls would change route, 4 would lose it." */
export function impactInWords({ replayed, changed, lost, gained, fallbacks }: Impact): string {
  if (replayed === 0) return 'There are no recent calls to try it on.';
  const count = (number: number): string => number.toLocaleString('en');
  const effects = (
    [
      [changed, 'change route'],
      [lost, changed > 0 ? 'lose it' : 'lose their route'],
      [gained, 'gain a route'],
      [fallbacks, 'have other fallbacks'],
    ] as const
  ).filter(([number]) => number > 0);
  const among = ` of the last ${counted(replayed, 'call')}`;
  if (effects.length === 0) return `None${among} would change route.`;
  return `${effects.map(([number, effect], index) => `${count(number)}${index === 0 ? among : ''} would ${effect}`).join(', ')}.`;
}

const LOST: StatusStyle = { icon: PhoneOff, colour: 'critical', word: 'No route' };

export function ImpactView({ impact }: { readonly impact: Impact }): ReactElement {
  const { calls, broken, lost, changed } = impact;
  return (
    <Stack sx={{ gap: 1.25, color: 'text.primary', fontSize: 13 }}>
      <Alert severity={lost > 0 ? 'error' : changed > 0 ? 'warning' : 'info'}>{impactInWords(impact)}</Alert>
      {broken.map(({ id, name, problem }) => (
        <Alert key={id} severity="error">
          The saved call {quoted(name)} would break. {problem}
        </Alert>
      ))}
      {calls.length > 0 && (
        <Box
          role="region"
          aria-label="Calls that would be affected"
          tabIndex={0}
          sx={{ maxHeight: 260, overflow: 'auto', border: BORDER, borderRadius: 1.25 }}
        >
          <Table
            size="small"
            stickyHeader
            sx={{
              '& td, & th': { px: 1.25, fontSize: 12.5, borderBottom: BORDER },
              '& th': { bgcolor: 'background.paper', color: 'text.secondary' },
            }}
          >
            <TableHead>
              <TableRow>
                {['Call to', 'Before', 'After'].map((header) => (
                  <TableCell key={header}>{header}</TableCell>
                ))}
              </TableRow>
            </TableHead>
            <TableBody>
              {calls.map(({ sessionKey, destination, before, after, change }) => (
                <TableRow key={sessionKey}>
                  <TableCell>
                    <Link
                      component={RouterLink}
                      to={`/calls?call=${encodeURIComponent(sessionKey)}`}
                      target="_blank"
                    >
                      {destination || 'No number'}
                    </Link>
                  </TableCell>
                  <TableCell>{before}</TableCell>
                  <TableCell>
                    {change === 'LOST' && (
                      <>
                        <StatusIcon {...LOST} />{' '}
                      </>
                    )}
                    {after}
                  </TableCell>
                </TableRow>
              ))}
            </TableBody>
          </Table>
        </Box>
      )}
    </Stack>
  );
}
