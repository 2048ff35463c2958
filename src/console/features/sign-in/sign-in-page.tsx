import { Alert, Box, Button, Divider, Paper, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { Link, Navigate, useLocation } from 'react-router';
import { isRecord } from '../../../contract/collections.ts';
import { SINGLE_SIGN_ON_PAGE } from '../../../contract/security/sign-in.ts';
import { useSession } from '../../api/session.ts';
import { useOffersSingleSignOn } from '../../api/sign-in.ts';
import { Logo } from '../../ui/display/logo.tsx';
import { BORDER, tint } from '../../ui/tokens.ts';
import { SignInForm } from './sign-in-form.tsx';

export function SignInPage(): ReactElement {
  const session = useSession();
  const state: unknown = useLocation().state;
  const { from, problem } = isRecord(state) ? state : {};
  const offersSingleSignOn = useOffersSingleSignOn();
  if (session?.hasLapsed === false) return <Navigate to={typeof from === 'string' ? from : '/'} replace />;
  return (
    <Box
      component="main"
      sx={{
        display: 'grid',
        placeItems: 'center',
        minHeight: '100dvh',
        p: 2,
        background: `radial-gradient(60% 50% at 50% 0%, ${tint('accent', 14)}, transparent)`,
      }}
    >
      <title>Sign in · Trunkline</title>
      <Paper sx={{ width: '100%', maxWidth: 368, p: 4, mb: 8, border: BORDER, borderRadius: 2 }}>
        <Typography variant="h1">
          <Logo size={32} />
        </Typography>
        <Typography color="textSecondary" sx={{ mt: 0.5, mb: 3 }}>
          The console for your voice network.
        </Typography>
        {typeof problem === 'string' && (
          <Alert severity="error" sx={{ mb: 3, overflowWrap: 'anywhere' }}>
            {problem}
          </Alert>
        )}
        <SignInForm />
        {offersSingleSignOn && (
          <>
            <Divider sx={{ my: 2, color: 'text.secondary' }}>or</Divider>
            <Button
              fullWidth
              variant="outlined"
              component={Link}
              to={SINGLE_SIGN_ON_PAGE}
              state={{ from }}
              sx={{ height: 36 }}
            >
              Continue with single sign-on
            </Button>
          </>
        )}
      </Paper>
    </Box>
  );
}
