import { TextField, Typography } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { copyText } from '../../ui/clipboard.ts';
import { ConfirmDialog } from '../../ui/feedback/confirm-dialog.tsx';
import { toast } from '../../ui/feedback/toasts.tsx';

interface SecretDialogProps {
  readonly title: string;
  readonly label: string;
  readonly secret: string;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** Shows a new secret, which the server will not give again. */
export function SecretDialog({ title, label, secret, onClose, children }: SecretDialogProps): ReactElement {
  async function copy(): Promise<void> {
    await copyText(secret);
    toast(`Copied the ${label.toLowerCase()}.`);
  }
  return (
    <ConfirmDialog title={title} confirm="Copy" cancel="Done" onConfirm={copy} onClose={onClose}>
      <Typography sx={{ mb: 2 }}>It is shown only now. {children}</Typography>
      <TextField
        label={label}
        multiline
        value={secret}
        onFocus={({ target }) => target.select()}
        slotProps={{ htmlInput: { readOnly: true } }}
      />
    </ConfirmDialog>
  );
}
