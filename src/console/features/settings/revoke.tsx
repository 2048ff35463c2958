import { Button } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import type { Named } from '../../../contract/collections.ts';
import type { Resource } from '../../../contract/resource.ts';
import { quoted } from '../../../contract/wording.ts';
import { useWrite } from '../../api/mutations.ts';
import { ConfirmDialog } from '../../ui/feedback/confirm-dialog.tsx';
import type { GridProps } from '../../ui/grid/grid.tsx';

export function editAndRevoke<Row>(
  onEdit: (row: Row) => void,
  onRevoke: (row: Row) => void,
): NonNullable<GridProps<Row>['rowActions']> {
  return {
    width: 170,
    render: (row) => (
      <>
        <Button onClick={() => onEdit(row)}>Edit</Button>
        <Button color="error" onClick={() => onRevoke(row)}>
          Revoke
        </Button>
      </>
    ),
  };
}

interface RevokeDialogProps {
  readonly item: Named;
  readonly remove: Resource['remove'];
  readonly onClose: () => void;
  readonly children: ReactNode;
}

export function RevokeDialog({ item, remove, onClose, children }: RevokeDialogProps): ReactElement {
  const revoke = useWrite(remove);
  return (
    <ConfirmDialog
      title={`Revoke ${quoted(item.name)}?`}
      confirm="Revoke"
      isDangerous
      onConfirm={() => revoke.mutateAsync({ params: { id: item.id } }).then(onClose)}
      onClose={onClose}
    >
      {children}
    </ConfirmDialog>
  );
}
