import { Button } from '@mui/material';
import { Undo2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { getJournalEntry } from '../../../contract/journal.ts';
import { isEditable, keyOf } from '../../../contract/kinds.ts';
import { undoEntry } from '../../../contract/safety/undo.ts';
import { useCan } from '../../api/capabilities.ts';
import { useWrite } from '../../api/mutations.ts';
import { useAnswer } from '../../api/queries.ts';
import { Time } from '../../ui/display/time.tsx';
import { ConfirmDialog } from '../../ui/feedback/confirm-dialog.tsx';
import { ItemChanges } from '../../ui/feedback/item-changes.tsx';
import { toast } from '../../ui/feedback/toasts.tsx';
import { Facts, Panel } from '../../ui/layout/panel.tsx';
import { QueryView } from '../../ui/layout/query-view.tsx';

export function EntryPanel({
  id,
  onClose,
}: {
  readonly id: number;
  readonly onClose: () => void;
}): ReactElement {
  const query = useAnswer('system', getJournalEntry, { params: { id } });
  const changed = query.data?.items.filter(({ kind }) => kind !== 'activeAlarm') ?? [];
  const isUndoable =
    useCan(undoEntry) &&
    changed.length > 0 &&
    changed.every(({ kind }) => isEditable(kind) || kind === 'cluster');
  return (
    <Panel
      title={query.data?.description ?? 'Journal entry'}
      width={400}
      actions={isUndoable && <UndoButton id={id} />}
      onClose={onClose}
    >
      <QueryView query={query}>
        {({ createdAt, operator, address, items }) => (
          <>
            <Facts facts={{ When: <Time value={createdAt} />, Who: operator, 'From address': address }} />
            {items.map((item) => (
              <ItemChanges key={keyOf(item)} {...item} />
            ))}
          </>
        )}
      </QueryView>
    </Panel>
  );
}

function UndoButton({ id }: { readonly id: number }): ReactElement {
  const undo = useWrite(undoEntry);
  const [isAsking, setAsking] = useState(false);
  async function takeBack(): Promise<void> {
    toast(`${(await undo.mutateAsync({ params: { id } })).description}.`);
    setAsking(false);
  }
  return (
    <>
      <Button variant="outlined" startIcon={<Undo2 />} onClick={() => setAsking(true)} sx={{ flexShrink: 0 }}>
        Undo
      </Button>
      {isAsking && (
        <ConfirmDialog
          title="Undo this change?"
          confirm="Undo"
          onConfirm={takeBack}
          onClose={() => setAsking(false)}
        >
          All that it touched goes back to how it was. If a later change is in the way, nothing does, and you
          are told which.
        </ConfirmDialog>
      )}
    </>
  );
}
