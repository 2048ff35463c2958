import { Alert, Button, Dialog, DialogActions, DialogContent, DialogTitle } from '@mui/material';
import { CirclePause } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { Named } from '../../../contract/collections.ts';
import { declineRemoval, shareInWords, type OriginKind } from '../../../contract/identity/held-removal.ts';
import { quoted } from '../../../contract/wording.ts';
import { useWrite } from '../../api/mutations.ts';
import { RowButton } from '../../ui/controls/command-menu.tsx';
import type { StatusStyle } from '../../ui/display/status-icon.tsx';
import type { Column } from '../../ui/grid/column.tsx';

export const HELD: StatusStyle = { icon: CirclePause, colour: 'major', word: 'Removal held' };

interface Origin extends Named {
  readonly userCount: number;
  readonly heldRemovals: number;
}

/** Undefined where nothing is held. */
export function heldInWords({ heldRemovals, userCount }: Origin): string | undefined {
  return heldRemovals > 0 ? `${shareInWords(heldRemovals, userCount)} would be removed.` : undefined;
}

/** No column while nothing is held. */
export function reviewColumns<Row extends Origin>(
  origins: readonly Row[],
  onReview: (id: number) => void,
): Column<Row>[] {
  const cell = ({ id, heldRemovals }: Row): ReactNode =>
    heldRemovals > 0 && <RowButton label="Review" onClick={() => onReview(id)} />;
  const isAnyHeld = origins.some(({ heldRemovals }) => heldRemovals > 0);
  return isAnyHeld ? [{ header: 'Removal', width: 100, text: () => '', cell }] : [];
}

interface HeldRemovalDialogProps {
  readonly kind: OriginKind;
  readonly origin: Origin;
  /** What happened, and what each answer does. */
  readonly children: ReactNode;
  /** The button that goes ahead. */
  readonly confirm: ReactElement;
  readonly onClose: () => void;
}

export function HeldRemovalDialog({
  kind,
  origin: { id, name, heldRemovals, userCount },
  children,
  confirm,
  onClose,
}: HeldRemovalDialogProps): ReactElement {
  const decline = useWrite(declineRemoval[kind]);
  return (
    <Dialog open onClose={onClose}>
      <DialogTitle>
        Remove {shareInWords(heldRemovals, userCount)} of {quoted(name)}?
      </DialogTitle>
      <DialogContent sx={{ color: 'text.secondary' }}>
        {children}
        {decline.error && (
          <Alert severity="error" sx={{ mt: 2 }}>
            {decline.error.message}
          </Alert>
        )}
      </DialogContent>
      <DialogActions>
        <Button sx={{ mr: 'auto' }} onClick={onClose}>
          Decide later
        </Button>
        <Button
          variant="outlined"
          loading={decline.isPending}
          onClick={() => void decline.mutateAsync({ params: { id } }).then(onClose, () => undefined)}
        >
          Keep them
        </Button>
        {confirm}
      </DialogActions>
    </Dialog>
  );
}
