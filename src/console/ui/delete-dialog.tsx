import type { ReactElement, ReactNode } from 'react';
import type { Named } from '../../contract/collections.ts';
import type { Resource } from '../../contract/resource.ts';
import { titled } from '../../contract/wording.ts';
import { useWrite } from '../api/mutations.ts';
import { ConfirmDialog } from './confirm-dialog.tsx';
import { toast } from './toasts.tsx';

interface DeleteDialogProps {
  readonly resource: Pick<Resource, 'kind' | 'remove'>;
  readonly item: Named;
  readonly onClose: () => void;
  /** What goes with it. */
  readonly children?: ReactNode;
}

export function DeleteDialog({
  resource: { kind, remove },
  item: { id, name },
  onClose,
  children,
}: DeleteDialogProps): ReactElement {
  const write = useWrite(remove);
  async function confirm(): Promise<void> {
    await write.mutateAsync({ params: { id } });
    toast(`Deleted ${titled({ kind, name })}.`);
    onClose();
  }
  return (
    <ConfirmDialog
      title={`Delete ${titled({ kind, name })}?`}
      confirm="Delete"
      isDangerous
      onConfirm={confirm}
      onClose={onClose}
    >
      {children ?? 'If anything still uses it, it stays, and you are told what.'}
    </ConfirmDialog>
  );
}
