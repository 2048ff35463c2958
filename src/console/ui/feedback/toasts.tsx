/** Toasts answer what the user has just done. Nothing else raises one. */
import { Alert, Snackbar } from '@mui/material';
import type { ReactElement } from 'react';
import { Signal, useSignal } from '../../api/signal.ts';
import { BORDER } from '../tokens.ts';
import { Reason, reasonOf, type ReasonProps } from './reason.tsx';

interface Toast extends ReasonProps {
  readonly severity: 'success' | 'error';
  readonly serial: number;
}

const current = new Signal<Toast | undefined>(undefined);
let serial = 0;

export function toast(message: string): void {
  current.set({ message, severity: 'success', serial: ++serial });
}

export function toastError(error: unknown): void {
  current.set({ ...reasonOf(error), severity: 'error', serial: ++serial });
}

function dismiss(): void {
  current.set(undefined);
}

/** It must not cover the buttons that may be wanted next. */
const aboveSelectionBar = { 'body:has([aria-label="Selection"]) &': { bottom: 128 } };

export function Toasts(): ReactElement | null {
  const shown = useSignal(current);
  if (!shown) return null;
  const isError = shown.severity === 'error';
  return (
    <Snackbar
      key={shown.serial}
      open
      anchorOrigin={{ vertical: 'bottom', horizontal: 'center' }}
      sx={aboveSelectionBar}
      autoHideDuration={isError ? 12_000 : 3500}
      onClose={(_, cause) => {
        if (cause !== 'clickaway') dismiss();
      }}
    >
      <Alert
        severity={shown.severity}
        role={isError ? 'alert' : 'status'}
        onClose={dismiss}
        sx={{ maxWidth: 560, border: BORDER, boxShadow: 6 }}
      >
        <Reason {...shown} />
      </Alert>
    </Snackbar>
  );
}
