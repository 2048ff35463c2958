import { Alert, LinearProgress, Stack } from '@mui/material';
import type { ReactElement } from 'react';
import { exportPlan } from '../../../../contract/planning.ts';
import { useWrite } from '../../../api/mutations.ts';
import { useAnswer } from '../../../api/queries.ts';
import { ChangesView } from '../../../domain/impact/changes-view.tsx';
import { ImpactView } from '../../../domain/impact/impact-view.tsx';
import { ConfirmDialog } from '../../../ui/feedback/confirm-dialog.tsx';
import { Reason, reasonOf } from '../../../ui/feedback/reason.tsx';
import { toast } from '../../../ui/feedback/toasts.tsx';

/** Shows what exporting the whole plan would change and which calls would move, and then exports just that. */
export function ExportDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const exporting = useWrite(exportPlan);
  const { data, error, isFetching, refetch } = useAnswer(
    'system',
    exportPlan,
    { params: { dryRun: true } },
    { gcTime: 0, retry: false },
  );
  const previewed = error ? undefined : data;

  async function confirm(): Promise<void> {
    const { description } = await exporting.mutateAsync(
      { params: { dryRun: false, version: previewed?.version } },
      { onError: () => void refetch() },
    );
    toast(`${description}. The journal can undo it.`);
    onClose();
  }

  return (
    <ConfirmDialog
      isWide
      title="Export the whole plan to the live network?"
      confirm="Export"
      isDangerous={previewed?.changes.some(({ outcome }) => outcome === 'deleted') ?? false}
      isDisabled={isFetching || !previewed?.changeCount}
      onConfirm={confirm}
      onClose={onClose}
    >
      <Stack sx={{ gap: 1.5 }}>
        Every difference goes live at once, deletions included, as one change that can be undone.
        {isFetching && <LinearProgress aria-label="Replaying recent calls" />}
        {error && (
          <Alert severity="error">
            The plan cannot be exported. <Reason {...reasonOf(error)} />
          </Alert>
        )}
        {previewed?.impact && <ImpactView impact={previewed.impact} />}
        {previewed && (
          <ChangesView
            isPlanned
            created="Creates"
            changeCount={previewed.changeCount}
            changes={previewed.changes.map((item) =>
              item.outcome === 'updated' ? item : { ...item, differences: [] },
            )}
          />
        )}
      </Stack>
    </ConfirmDialog>
  );
}
