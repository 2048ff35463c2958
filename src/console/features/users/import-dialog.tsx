import {
  Alert,
  Box,
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  LinearProgress,
  Stack,
} from '@mui/material';
import { useEffect, useEffectEvent, useState, type ReactElement } from 'react';
import {
  LARGEST_USER_FILE,
  previewUsers,
  uploadUsers,
  type ColumnUse,
  type FileRepository,
  type ImportPreview,
} from '../../../contract/identity/file-repository.ts';
import { shareInWords } from '../../../contract/identity/held-removal.ts';
import { MEBIBYTE } from '../../../contract/operation.ts';
import { counted, quoted } from '../../../contract/wording.ts';
import { useAction } from '../../api/actions.ts';
import { useRequest } from '../../api/mutations.ts';
import { ActionProgress } from '../../ui/feedback/action-progress.tsx';
import { FileDrop } from '../../ui/files/file-drop.tsx';
import { SheetPicker } from '../../ui/files/sheet-picker.tsx';
import { ColumnChoices, ImportOutcomes } from './import-preview.tsx';

/** From a dropped file, through its preview, to the end of its import. */
export function ImportDialog({
  repository: { id, name, userCount },
  firstFile,
  onClose,
}: {
  readonly repository: FileRepository;
  /** It is previewed at once. */
  readonly firstFile?: File;
  readonly onClose: () => void;
}): ReactElement {
  const [file, setFile] = useState(firstFile);
  const [shown, setShown] = useState<ImportPreview>();
  const previewing = useRequest(previewUsers);
  const importing = useRequest(uploadUsers);
  const action = useAction(importing.data?.id);
  const isTooLarge = file !== undefined && file.size > LARGEST_USER_FILE;
  const failure = isTooLarge
    ? `The file is larger than the limit of ${LARGEST_USER_FILE / MEBIBYTE} MiB.`
    : (importing.error ?? previewing.error)?.message;

  const largeRemoval = previewing.isSuccess && shown?.isLargeRemoval ? shown.removed.count : undefined;

  function preview(body: File, sheet: string | null = null, uses?: readonly ColumnUse[]): void {
    const params = { id, dryRun: true, sheet: sheet ?? undefined, columns: uses?.join() };
    if (body.size <= LARGEST_USER_FILE) previewing.mutate({ params, body }, { onSuccess: setShown });
  }

  const previewFirst = useEffectEvent(() => firstFile && preview(firstFile));
  useEffect(() => previewFirst(), []);

  function take(dropped: File): void {
    setFile(dropped);
    preview(dropped);
  }

  function choose(uses: readonly ColumnUse[]): void {
    if (!shown || !file) return;
    setShown({
      ...shown,
      columns: shown.columns.map((column, index) => ({ ...column, use: uses[index] ?? null })),
    });
    preview(file, shown.sheet, uses);
  }

  function start({ columns, sheet, fingerprint }: ImportPreview): void {
    importing.mutate({
      params: {
        id,
        columns: columns.map(({ use }) => use).join(),
        sheet: sheet ?? undefined,
        expect: fingerprint,
        allowRemoving: largeRemoval,
      },
      body: file,
    });
  }

  return (
    <Dialog open maxWidth="md" onClose={onClose}>
      <DialogTitle>
        Import {file ? quoted(file.name) : 'a file'} into {quoted(name)}
      </DialogTitle>
      <DialogContent>
        {importing.isSuccess ? (
          <ActionProgress action={action} />
        ) : (
          <Stack sx={{ gap: 2 }}>
            {!shown && (
              <FileDrop
                label="Drop a CSV file or a workbook here"
                hint="One user to a row. Nothing changes until you have seen the preview."
                onFile={take}
              />
            )}
            {shown && file && shown.sheets.length > 1 && (
              <Box sx={{ pt: 1, maxWidth: 280, display: 'grid' }}>
                <SheetPicker
                  sheets={shown.sheets}
                  sheet={shown.sheet}
                  onChange={(one) => preview(file, one)}
                />
              </Box>
            )}
            {shown && <ColumnChoices columns={shown.columns} onChange={choose} />}
            {failure !== undefined && <Alert severity="error">{failure}</Alert>}
            {previewing.isPending && <LinearProgress aria-label="Reading the file" />}
            {largeRemoval !== undefined && (
              <Alert severity="warning">
                This file would remove {shareInWords(largeRemoval, userCount)}. Check that it is the whole
                list.
              </Alert>
            )}
            {shown && previewing.isSuccess && <ImportOutcomes key={shown.sheet} preview={shown} />}
          </Stack>
        )}
      </DialogContent>
      <DialogActions>
        {shown && !importing.isSuccess && (
          <Button sx={{ mr: 'auto' }} onClick={() => setShown(undefined)}>
            Another file
          </Button>
        )}
        <Button variant="outlined" onClick={onClose}>
          {importing.isSuccess ? 'Close' : 'Cancel'}
        </Button>
        {shown && !importing.isSuccess && (
          <Button
            variant="contained"
            color={largeRemoval === undefined ? 'primary' : 'error'}
            disabled={
              !previewing.isSuccess || shown.added.count + shown.changed.count + shown.unchanged === 0
            }
            loading={importing.isPending}
            onClick={() => start(shown)}
          >
            {largeRemoval === undefined ? 'Import' : `Import and remove ${counted(largeRemoval, 'user')}`}
          </Button>
        )}
      </DialogActions>
    </Dialog>
  );
}
