import { Alert, Button, Stack, TextField } from '@mui/material';
import { useState, type ReactElement, type SubmitEvent } from 'react';
import { useSignIn } from '../../api/sign-in.ts';

/** With a `userName`, only that operator can sign in. */
export function SignInForm({ userName: fixedName }: { readonly userName?: string }): ReactElement {
  const [userName, setUserName] = useState(fixedName ?? '');
  const [password, setPassword] = useState('');
  const signIn = useSignIn();
  const isFixed = fixedName !== undefined;
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    signIn.mutate({ userName: userName.trim(), password });
  }
  return (
    <Stack component="form" onSubmit={submit} sx={{ gap: 2 }}>
      <TextField
        label="User name"
        name="username"
        autoComplete="username"
        autoFocus={!isFixed}
        disabled={isFixed}
        value={userName}
        onChange={({ target }) => setUserName(target.value)}
      />
      <TextField
        label="Password"
        name="password"
        type="password"
        autoComplete="current-password"
        autoFocus={isFixed}
        value={password}
        onChange={({ target }) => setPassword(target.value)}
      />
      {signIn.error && <Alert severity="error">{signIn.error.message}</Alert>}
      <Button type="submit" variant="contained" loading={signIn.isPending} sx={{ height: 36 }}>
        Sign in
      </Button>
    </Stack>
  );
}
