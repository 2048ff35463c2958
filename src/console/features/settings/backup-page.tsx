import { Alert, Button, LinearProgress, Stack } from '@mui/material';
import { Download } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { exportConfiguration, importConfiguration, takeBackup } from '../../../contract/backup.ts';
import { countOfChanges } from '../../../contract/change-summary.ts';
import type { Operation } from '../../../contract/operation.ts';
import { useCan } from '../../api/capabilities.ts';
import { useFileRequest, useRequest, useWrite } from '../../api/mutations.ts';
import { ChangeSummaryView } from '../../domain/impact/change-summary-view.tsx';
import { SettingsColumn, SettingsFrame } from '../../domain/resources/settings-card.tsx';
import { ConfirmDialog } from '../../ui/feedback/confirm-dialog.tsx';
import { download } from '../../ui/files/download.ts';
import { FileDrop } from '../../ui/files/file-drop.tsx';
import { useHandedFile } from '../../ui/files/handed-file.ts';
import { Page } from '../../ui/layout/page.tsx';

function DownloadButton({
  operation,
  fileName,
  children,
}: {
  readonly operation: Operation;
  readonly fileName: () => string;
  readonly children: string;
}): ReactElement {
  const task = useFileRequest(operation);
  return (
    <Stack sx={{ gap: 1, alignItems: 'flex-end' }}>
      <Button
        variant="outlined"
        startIcon={<Download />}
        loading={task.isPending}
        onClick={() => task.mutate(undefined, { onSuccess: (content) => download(fileName(), content) })}
      >
        {children}
      </Button>
      {task.error && <Alert severity="error">{task.error.message}</Alert>}
    </Stack>
  );
}

function Import(): ReactElement {
  const preview = useRequest(importConfiguration);
  const apply = useWrite(importConfiguration);
  const { data: changes, variables, mutate: readPreview } = preview;
  const handed = useHandedFile();
  useEffect(() => {
    if (handed) readPreview({ params: { dryRun: true }, body: handed });
  }, [handed, readPreview]);
  const count = changes && countOfChanges(changes);

  function previewFile(file: File): void {
    apply.reset();
    readPreview({ params: { dryRun: true }, body: file });
  }

  return (
    <Stack sx={{ gap: 1.5 }}>
      <FileDrop
        label="Drop a configuration file here"
        hint="You will see what it changes before anything does."
        onFile={previewFile}
      />
      {preview.isPending && <LinearProgress aria-label="Reading the file" />}
      {preview.error && <Alert severity="error">{preview.error.message}</Alert>}
      {count === 0 && <Alert severity="info">The configuration already equals this file.</Alert>}
      {apply.isSuccess && (
        <Alert severity="success">The file was imported. The journal lists what changed.</Alert>
      )}
      {changes && count !== undefined && count > 0 && (
        <ConfirmDialog
          title="Import this configuration?"
          confirm="Import"
          isWide
          isDangerous={changes.deleted > 0}
          onConfirm={() =>
            apply
              .mutateAsync({ params: { dryRun: false, expect: changes.fingerprint }, body: variables.body })
              .then(preview.reset)
          }
          onClose={preview.reset}
        >
          <ChangeSummaryView changes={changes} />
        </ConfirmDialog>
      )}
    </Stack>
  );
}

export function BackupPage(): ReactElement {
  const mayBackUp = useCan(takeBackup);
  return (
    <Page title="Backup and transfer" lead="Keep a copy of everything, or move the configuration as a file.">
      <SettingsColumn>
        <SettingsFrame
          title="Backup"
          lead="Everything, with users, history and the key to the stored secrets. Keep the file safe."
          action={
            mayBackUp && (
              <DownloadButton
                operation={takeBackup}
                fileName={() => `trunkline-${new Date().toISOString().slice(0, 10)}.db`}
              >
                Download a backup
              </DownloadButton>
            )
          }
        >
          {!mayBackUp && 'Only a security administrator can download one. '}To restore one, stop the server
          and run <code>trunkline restore FILE</code>.
        </SettingsFrame>
        <SettingsFrame
          title="Configuration file"
          lead="Topology, routing, Policy Studio and settings, by name and without secrets. It is stable enough to keep in git."
          action={
            <DownloadButton operation={exportConfiguration} fileName={() => 'trunkline.json'}>
              Export
            </DownloadButton>
          }
        >
          <Import />
        </SettingsFrame>
      </SettingsColumn>
    </Page>
  );
}
