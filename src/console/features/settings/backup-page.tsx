import { Alert, Button, LinearProgress, Stack, Typography } from '@mui/material';
import { Download } from 'lucide-react';
import type { ReactElement } from 'react';
import {
  exportConfiguration,
  importConfiguration,
  takeBackup,
  type ConfigurationChanges,
} from '../../../contract/backup.ts';
import { keyOf } from '../../../contract/kinds.ts';
import type { Operation } from '../../../contract/operation.ts';
import { counted } from '../../../contract/wording.ts';
import { useCan } from '../../api/capabilities.ts';
import { useFileRequest, useRequest, useWrite } from '../../api/mutations.ts';
import { SettingsColumn, SettingsFrame } from '../../domain/resources/settings-card.tsx';
import { ConfirmDialog } from '../../ui/feedback/confirm-dialog.tsx';
import { ItemChanges } from '../../ui/feedback/item-changes.tsx';
import { download } from '../../ui/files/download.ts';
import { FileDrop } from '../../ui/files/file-drop.tsx';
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

const WOULD = { created: 'Create', updated: 'Change', deleted: 'Delete' };

function summaryOf({ created, updated, deleted }: ConfigurationChanges): string {
  return `${counted(created, 'item')} to create, ${updated} to change and ${deleted} to delete.`;
}

function Import(): ReactElement {
  const preview = useRequest(importConfiguration);
  const apply = useWrite(importConfiguration);
  const { data: changes, variables } = preview;
  const count = changes ? changes.created + changes.updated + changes.deleted : undefined;

  function previewFile(file: File): void {
    apply.reset();
    preview.mutate({ params: { dryRun: true }, body: file });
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
          <Stack tabIndex={0} sx={{ gap: 2, fontSize: 13, color: 'text.primary' }}>
            <Typography>
              {summaryOf(changes)}
              {count > changes.items.length && ` These are the first ${changes.items.length}.`}
            </Typography>
            {changes.items.map((item) => (
              <ItemChanges key={keyOf(item)} {...item} verbs={WOULD} isUnlinked />
            ))}
          </Stack>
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
