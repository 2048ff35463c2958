import { Alert, Button } from '@mui/material';
import { Undo2, X } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { getJournalEntry } from '../../../contract/journal.ts';
import { getImpactOfEntry } from '../../../contract/safety/impact.ts';
import { undoEntry } from '../../../contract/safety/undo.ts';
import { counted } from '../../../contract/wording.ts';
import { useCan } from '../../api/capabilities.ts';
import { useWrite } from '../../api/mutations.ts';
import { useAnswer } from '../../api/queries.ts';
import { lastOwnEntry } from '../../api/session.ts';
import { useSignal } from '../../api/signal.ts';
import { IconAction } from '../../ui/controls/command-menu.tsx';
import { ConfirmDialog } from '../../ui/feedback/confirm-dialog.tsx';
import { toast, toastError } from '../../ui/feedback/toasts.tsx';
import { BORDER } from '../../ui/tokens.ts';
import { hasImpact, impactInWords, ImpactView } from './impact-view.tsx';

export interface LastChange {
  /** Waits for a move, and then shows what it did. */
  readonly follow: (move: Promise<unknown>) => Promise<void>;
  readonly bar: ReactNode;
}

/** A drag is saved at once. This says what it does to recent calls, beside the way to take it back. */
export function useLastChange(): LastChange {
  const [entryId, setEntryId] = useState<number>();
  const canUndo = useCan(undoEntry);
  const isLast = useSignal(lastOwnEntry)?.id === entryId;
  return {
    follow: (move) => move.then(() => setEntryId(lastOwnEntry.get()?.id)),
    bar: canUndo && isLast && entryId !== undefined && (
      <Bar key={entryId} id={entryId} onClose={() => setEntryId(undefined)} />
    ),
  };
}

function Bar({ id, onClose }: { readonly id: number; readonly onClose: () => void }): ReactElement {
  const { data: impact } = useAnswer(
    'system',
    getImpactOfEntry,
    { params: { id } },
    { retry: false, staleTime: Infinity },
  );
  const { data: entry } = useAnswer('system', getJournalEntry, { params: { id } });
  const undo = useWrite(undoEntry);
  const [showsCalls, setShowsCalls] = useState(false);
  const harmedCalls = impact ? impact.lost + impact.broken.length : 0;
  const takeBack = (): Promise<void> =>
    undo.mutateAsync({ params: { id } }).then(({ description }) => toast(`${description}.`));
  const actions = (
    <>
      {impact && impact.calls.length + impact.broken.length > 0 && (
        <Button color="inherit" onClick={() => setShowsCalls(true)}>
          Show the calls
        </Button>
      )}
      <Button
        variant="contained"
        startIcon={<Undo2 />}
        loading={undo.isPending}
        onClick={() => void takeBack().catch(toastError)}
      >
        Undo
      </Button>
      <IconAction label="Dismiss" icon={X} onClick={onClose} />
    </>
  );
  return (
    <Alert
      square
      role="status"
      severity={harmedCalls > 0 ? 'error' : impact && hasImpact(impact) ? 'warning' : 'info'}
      action={actions}
      sx={{
        flexShrink: 0,
        alignItems: 'center',
        borderTop: BORDER,
        '& .MuiAlert-action': { gap: 1, pt: 0, flexShrink: 0 },
      }}
    >
      {entry && `${entry.description}. `}
      {impact ? impactInWords(impact) : 'Replaying recent calls…'}
      {impact && impact.broken.length > 0 && ` It breaks ${counted(impact.broken.length, 'saved call')}.`}
      {showsCalls && impact && (
        <ConfirmDialog
          title="What the move does"
          confirm="Undo"
          cancel="Keep it"
          isWide
          onConfirm={takeBack}
          onClose={() => setShowsCalls(false)}
        >
          <ImpactView impact={impact} />
        </ConfirmDialog>
      )}
    </Alert>
  );
}
