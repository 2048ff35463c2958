import {
  Alert,
  LinearProgress,
  Table,
  TableBody,
  TableCell,
  TableHead,
  TableRow,
  Typography,
} from '@mui/material';
import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import { guardTerms, replayGuard, type GuardReplay } from '../../../contract/limits/guard.ts';
import { counted } from '../../../contract/wording.ts';
import { useAnswer } from '../../api/queries.ts';
import { useDebounced } from '../../api/use-debounced.ts';
import { inShortLocalTime, Time } from '../../ui/display/time.tsx';
import { Reason, reasonOf } from '../../ui/feedback/reason.tsx';
import { FormSection } from '../../ui/form/fields.tsx';

const MOST_SHOWN = 10;

function summaryOf({ calls, from, countedCalls, callerCount }: GuardReplay, verb: string): string {
  if (from === null) return 'There are no recent calls to replay.';
  const callers = callerCount === 0 ? 'nobody' : counted(callerCount, 'caller');
  const rest = callerCount > MOST_SHOWN ? ` These ${MOST_SHOWN} made the most calls.` : '';
  return `Of the last ${counted(calls, 'call')}, since ${inShortLocalTime(from)}, it would have counted ${countedCalls.toLocaleString('en')} and ${verb} ${callers}.${rest}`;
}

/** For the values in the form around it. */
export function GuardReplayView(): ReactElement | null {
  const { body } = useDebounced({ body: guardTerms.safeParse(useWatch()).data });
  const enabled =
    body !== undefined &&
    body.prefixes.length + body.prefixGroupIds.length > 0 &&
    (body.hours === 'ALWAYS') === (body.timeConditionId === null);
  const { data, error, isPlaceholderData } = useAnswer(
    'system',
    replayGuard,
    { body },
    { enabled, gcTime: 0, retry: false },
  );
  if (!enabled) return null;
  return (
    <FormSection title="Replay">
      {error && (
        <Alert severity="warning">
          Its effect on calls is unknown. <Reason {...reasonOf(error)} />
        </Alert>
      )}
      {!error && (!data || isPlaceholderData) && <LinearProgress aria-label="Replaying recent calls" />}
      {data && <Typography>{summaryOf(data, body.action === 'BLOCK' ? 'blocked' : 'reported')}</Typography>}
      {data && data.callers.length > 0 && (
        <Table size="small" aria-label="Callers past the limit">
          <TableHead>
            <TableRow>
              <TableCell>Caller</TableCell>
              <TableCell>First at</TableCell>
              <TableCell align="right">Calls past the limit</TableCell>
            </TableRow>
          </TableHead>
          <TableBody>
            {data.callers.slice(0, MOST_SHOWN).map(({ caller, since, stoppedCalls }) => (
              <TableRow key={caller}>
                <TableCell>{caller}</TableCell>
                <TableCell>
                  <Time value={since} />
                </TableCell>
                <TableCell align="right">{stoppedCalls.toLocaleString('en')}</TableCell>
              </TableRow>
            ))}
          </TableBody>
        </Table>
      )}
    </FormSection>
  );
}
