import { Alert, Button } from '@mui/material';
import { Undo2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Link } from 'react-router';
import type { ImportResult } from '../../../contract/importing/import.ts';
import { undoEntry } from '../../../contract/safety/undo.ts';
import { quoted } from '../../../contract/wording.ts';
import { useWrite } from '../../api/mutations.ts';
import { lastOwnEntry } from '../../api/session.ts';
import { toast, toastError } from '../../ui/feedback/toasts.tsx';

interface ImportDoneProps {
  readonly result: ImportResult;
  readonly onUndone: () => void;
}

export function ImportDone({ result: { description, group }, onUndone }: ImportDoneProps): ReactElement {
  const [entry] = useState(() => lastOwnEntry.get());
  const undo = useWrite(undoEntry);
  async function takeBack(id: number): Promise<void> {
    await undo.mutateAsync({ params: { id } });
    toast('The import was undone.');
    onUndone();
  }
  const actions = (
    <>
      {entry && (
        <Button
          color="inherit"
          startIcon={<Undo2 />}
          loading={undo.isPending}
          onClick={() => void takeBack(entry.id).catch(toastError)}
        >
          Undo
        </Button>
      )}
      {group && (
        <>
          <Button color="inherit" component={Link} to={`/routing?q=${encodeURIComponent(group.name)}`}>
            See the rules
          </Button>
          <Button variant="contained" component={Link} to="/compare">
            Compare with real calls
          </Button>
        </>
      )}
    </>
  );
  return (
    <Alert
      severity="success"
      role="status"
      action={actions}
      sx={{ alignItems: 'center', '& .MuiAlert-action': { gap: 1, pt: 0, flexShrink: 0 } }}
    >
      Imported {description}.
      {group?.isLocked && ` No call takes its rules until you unlock ${quoted(group.name)}.`}
    </Alert>
  );
}
