import { Alert, LinearProgress } from '@mui/material';
import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import { previewWindow } from '../../../contract/safety/impact.ts';
import type { MaintenanceWindow } from '../../../contract/topology/maintenance-window.ts';
import { occurrenceAt, timesProblem } from '../../../engine/time/maintenance.ts';
import { useAnswer } from '../../api/queries.ts';
import { useDebounced } from '../../api/use-debounced.ts';
import { useNow } from '../../ui/display/time.tsx';
import { Reason, reasonOf } from '../../ui/feedback/reason.tsx';
import { FormSection } from '../../ui/form/fields.tsx';
import { ImpactView } from '../impact/impact-view.tsx';

/** The start that is still to come. Null where the window is under way or over, or its times are not yet typed. */
function nextStartOf(window: MaintenanceWindow, now: number): string | null {
  if (!window.from || !window.until || timesProblem(window)) return null;
  const from = occurrenceAt(window, now)?.from ?? 0;
  return from > now ? new Date(from).toISOString() : null;
}

/** For the values in the form around it. */
export function WindowImpact({ id }: { readonly id: number | undefined }): ReactElement | null {
  const values = useWatch() as MaintenanceWindow;
  const { name, nodeIds, peerConnectionIds, lock } = values;
  const at = nextStartOf(values, useNow(60_000));
  const body = useDebounced({ id, name: name || undefined, at, nodeIds, peerConnectionIds });
  const enabled = lock && body.nodeIds.length + body.peerConnectionIds.length > 0;
  const { data, error, isPlaceholderData } = useAnswer(
    'system',
    previewWindow,
    { body },
    { enabled, gcTime: 0, retry: false },
  );
  if (!enabled) return null;
  return (
    <FormSection title="Impact" lead="Recent and saved calls, routed as if the window were under way.">
      {error ? (
        <Alert severity="warning">
          Its effect on calls is unknown. <Reason {...reasonOf(error)} />
        </Alert>
      ) : (
        <>
          {(!data || isPlaceholderData) && <LinearProgress aria-label="Replaying recent calls" />}
          {data && <ImpactView impact={data} />}
        </>
      )}
    </FormSection>
  );
}
