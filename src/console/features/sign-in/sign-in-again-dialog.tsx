import { Button, Dialog, DialogContent, DialogTitle, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { forgetSession } from '../../api/sign-in.ts';
import { SignInForm } from './sign-in-form.tsx';

/** It covers the page without replacing it, so that whatever was being typed there is kept. */
export function SignInAgainDialog({ userName }: { readonly userName: string }): ReactElement {
  return (
    <Dialog open sx={{ zIndex: 'snackbar' }}>
      <DialogTitle>Your sign-in has ended</DialogTitle>
      <DialogContent>
        <Typography color="textSecondary" sx={{ mb: 2.5 }}>
          Sign in again to go on where you were.
        </Typography>
        <SignInForm userName={userName} />
        <Button fullWidth onClick={forgetSession} sx={{ mt: 1 }}>
          Use another account
        </Button>
      </DialogContent>
    </Dialog>
  );
}
