import { Button, DialogActions } from '@mui/material';
import type { ReactElement } from 'react';

/** The foot of a dialog that asks nothing. */
export function CloseFooter({ onClose }: { readonly onClose: () => void }): ReactElement {
  return (
    <DialogActions>
      <Button variant="outlined" onClick={onClose}>
        Close
      </Button>
    </DialogActions>
  );
}
