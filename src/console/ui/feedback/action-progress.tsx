import { Alert, Dialog, DialogContent, DialogTitle, LinearProgress, Stack, Typography } from '@mui/material';
import { useState, type ReactElement } from 'react';
import type { Action } from '../../../contract/action.ts';
import type { Identified } from '../../../contract/collections.ts';
import { useAction } from '../../api/actions.ts';
import { CloseFooter } from './close-footer.tsx';
import { toastError } from './toasts.tsx';

export function ActionProgress({ action }: { readonly action: Action | undefined }): ReactElement {
  if (action?.state === 'DONE') return <Alert severity="success">{action.description}</Alert>;
  if (action?.state === 'FAILED') return <Alert severity="error">{action.error}</Alert>;
  return (
    <Stack sx={{ gap: 1.5 }}>
      <Typography color="textSecondary">
        {action?.description ?? 'Starting'}. It goes on if you close this.
      </Typography>
      <LinearProgress variant="determinate" value={action?.progress ?? 0} aria-label="Progress" />
    </Stack>
  );
}

/**
 * Starts long work and shows it to its end. The second of the pair is the dialog, while there is one.
 * `onFailure` may give another dialog to show if the work fails.
 */
export function useActionDialog(
  onFailure?: (close: () => void) => ReactElement | undefined,
): [(title: string, starting: Promise<Identified>) => void, ReactElement | undefined] {
  const [started, setStarted] = useState<{ readonly title: string; readonly id: number }>();
  const action = useAction(started?.id);
  const close = (): void => setStarted(undefined);
  const other = action?.state === 'FAILED' ? onFailure?.(close) : undefined;
  return [
    (title, starting) => void starting.then(({ id }) => setStarted({ title, id }), toastError),
    other ??
      (started && (
        <Dialog open onClose={close}>
          <DialogTitle>{started.title}</DialogTitle>
          <DialogContent>
            <ActionProgress action={action} />
          </DialogContent>
          <CloseFooter onClose={close} />
        </Dialog>
      )),
  ];
}
