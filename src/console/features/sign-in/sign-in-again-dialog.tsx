import { Button, Dialog, DialogContent, DialogTitle, Typography } from '@mui/material';
import { useEffect, type ReactElement } from 'react';
import { SINGLE_SIGN_ON_PAGE } from '../../../contract/security/sign-in.ts';
import { followOtherTabs, type Session } from '../../api/session.ts';
import { forgetSession } from '../../api/sign-in.ts';
import { SignInForm } from './sign-in-form.tsx';

/** It covers the page without replacing it, so that whatever was being typed there is kept. */
export function SignInAgainDialog({ session }: { readonly session: Session }): ReactElement {
  useEffect(() => followOtherTabs(), []);
  return (
    <Dialog open sx={{ zIndex: 'snackbar' }}>
      <DialogTitle>Your sign-in has ended</DialogTitle>
      <DialogContent>
        <Typography color="textSecondary" sx={{ mb: 2.5 }}>
          Sign in again to go on where you were.
        </Typography>
        {session.isSingleSignOn ? (
          <Button fullWidth variant="contained" href={`${SINGLE_SIGN_ON_PAGE}?again`} target="_blank">
            Continue with single sign-on
          </Button>
        ) : (
          <SignInForm userName={session.userName} />
        )}
        <Button fullWidth onClick={forgetSession} sx={{ mt: 1 }}>
          Use another account
        </Button>
      </DialogContent>
    </Dialog>
  );
}
