import { Button, Stack } from '@mui/material';
import { GitCompare, History, Undo2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { getJournalEntry, type ChangedItem, type JournalEntry } from '../../../contract/journal.ts';
import { isEditable, keyOf } from '../../../contract/kinds.ts';
import { mayCall } from '../../../contract/operation.ts';
import type { Role } from '../../../contract/role.ts';
import { rollBack } from '../../../contract/safety/bulk.ts';
import { roleToChange } from '../../../contract/safety/rights.ts';
import { undoEntry } from '../../../contract/safety/undo.ts';
import { useCan } from '../../api/capabilities.ts';
import { useWrite } from '../../api/mutations.ts';
import { useAnswer } from '../../api/queries.ts';
import { useSession } from '../../api/session.ts';
import { CommandButtons } from '../../ui/controls/command-menu.tsx';
import { Time } from '../../ui/display/time.tsx';
import { ConfirmDialog } from '../../ui/feedback/confirm-dialog.tsx';
import { ItemChanges } from '../../ui/feedback/item-changes.tsx';
import { toast } from '../../ui/feedback/toasts.tsx';
import { Facts, Panel } from '../../ui/layout/panel.tsx';
import { QueryView } from '../../ui/layout/query-view.tsx';
import { CompareDialog } from './compare-dialog.tsx';
import { EntryName } from './entry-name.tsx';
import { RollBackDialog } from './roll-back-dialog.tsx';

function mayTakeBack(role: Role, { kind, outcome, differences }: ChangedItem): boolean {
  const isLock = outcome === 'updated' && differences.every(({ field }) => field === 'Lock');
  return (isEditable(kind) || kind === 'cluster') && mayCall(role, { role: roleToChange(kind, isLock) });
}

export function EntryPanel({
  id,
  onClose,
}: {
  readonly id: number;
  readonly onClose: () => void;
}): ReactElement {
  const query = useAnswer('system', getJournalEntry, { params: { id } });
  const changed = query.data?.items.filter(({ kind }) => kind !== 'activeAlarm') ?? [];
  const role = useSession()?.role;
  const isUndoable =
    useCan(undoEntry) &&
    changed.length > 0 &&
    changed.every((item) => role !== undefined && mayTakeBack(role, item));
  return (
    <Panel
      title={query.data?.description ?? 'Journal entry'}
      width={400}
      actions={isUndoable && query.data && <UndoButton entry={query.data} />}
      onClose={onClose}
    >
      <QueryView query={query}>
        {(entry) => (
          <>
            {changed.length > 0 && <HistoryButtons entry={entry} />}
            <Facts
              facts={{
                When: <Time value={entry.createdAt} />,
                Who: entry.operator,
                'From address': entry.address,
              }}
            />
            {entry.items.map((item) => (
              <ItemChanges key={keyOf(item)} {...item} />
            ))}
          </>
        )}
      </QueryView>
    </Panel>
  );
}

function HistoryButtons({ entry }: { readonly entry: JournalEntry }): ReactElement | null {
  const [Open, show] = useState<typeof RollBackDialog>();
  if (!useCan(rollBack)) return null;
  return (
    <Stack direction="row" sx={{ gap: 1 }}>
      <CommandButtons
        commands={[
          { label: 'Roll back to here…', icon: History, run: () => show(() => RollBackDialog) },
          { label: 'Compare…', icon: GitCompare, run: () => show(() => CompareDialog) },
        ]}
      />
      {Open && <Open entry={entry} onClose={() => show(undefined)} />}
    </Stack>
  );
}

function UndoButton({ entry }: { readonly entry: JournalEntry }): ReactElement {
  const undo = useWrite(undoEntry);
  const [isAsking, setAsking] = useState(false);
  async function takeBack(): Promise<void> {
    toast(`${(await undo.mutateAsync({ params: { id: entry.id } })).description}.`);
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
          <EntryName entry={entry} />
          All that it touched goes back to how it was. If a later change is in the way, nothing does, and you
          are told which.
        </ConfirmDialog>
      )}
    </>
  );
}
