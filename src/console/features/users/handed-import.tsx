import {
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  MenuItem,
  TextField,
} from '@mui/material';
import { useState, type ReactElement } from 'react';
import { fileRepositories, type FileRepository } from '../../../contract/identity/file-repository.ts';
import { quoted } from '../../../contract/wording.ts';
import { useWrite } from '../../api/mutations.ts';
import { useList } from '../../api/queries.ts';
import { toastError } from '../../ui/feedback/toasts.tsx';
import { useHandedFile } from '../../ui/files/handed-file.ts';
import { ImportDialog } from './import-dialog.tsx';

const NEW = 0;

/** The import of a file that another page handed over. It first asks which repository the users belong to. */
export function HandedImport(): ReactElement | null {
  const file = useHandedFile();
  const { data: repositories } = useList(fileRepositories);
  const create = useWrite(fileRepositories.create);
  const [isClosed, setIsClosed] = useState(false);
  const [chosenId, setChosenId] = useState<number>();
  const [target, setTarget] = useState<FileRepository>();
  if (!file || !repositories || isClosed) return null;
  const close = (): void => setIsClosed(true);
  if (target) return <ImportDialog repository={target} firstFile={file} onClose={close} />;

  const name = file.name.replace(/(?<=.)\.\w+$/, '').slice(0, 60);
  const namesake = repositories.find((one) => one.name.toLowerCase() === name.toLowerCase());
  const chosen = chosenId === undefined ? namesake : repositories.find(({ id }) => id === chosenId);
  const proceed = async (): Promise<void> =>
    setTarget(chosen ?? (await create.mutateAsync({ body: { name } })));
  return (
    <Dialog open onClose={close}>
      <DialogTitle>Import the users of {quoted(file.name)}</DialogTitle>
      <DialogContent>
        <TextField
          select
          fullWidth
          label="Into"
          value={chosen?.id ?? NEW}
          helperText="A file replaces the users of its repository. You see a preview first."
          onChange={({ target: input }) => setChosenId(Number(input.value))}
          sx={{ mt: 1 }}
        >
          {!namesake && <MenuItem value={NEW}>A new file repository, {quoted(name)}</MenuItem>}
          {repositories.map((one) => (
            <MenuItem key={one.id} value={one.id}>
              {one.name}
            </MenuItem>
          ))}
        </TextField>
      </DialogContent>
      <DialogActions>
        <Button variant="outlined" onClick={close}>
          Cancel
        </Button>
        <Button
          variant="contained"
          loading={create.isPending}
          onClick={() => void proceed().catch(toastError)}
        >
          Preview
        </Button>
      </DialogActions>
    </Dialog>
  );
}
