import {
  Alert,
  Button,
  Stack,
  FormControl,
  InputLabel,
  OutlinedInput,
  type OutlinedInputProps,
} from '@mui/material';
import { useId, useState, type ReactElement, type SubmitEvent } from 'react';
import { useSignIn } from '../../api/sign-in.ts';

/** Looks like a `TextField`, which would bring a whole drop-down list into the first download. */
function Field({ label, disabled, ...input }: OutlinedInputProps): ReactElement {
  const id = useId();
  return (
    <FormControl size="small" disabled={disabled}>
      <InputLabel htmlFor={id}>{label}</InputLabel>
      <OutlinedInput id={id} label={label} {...input} />
    </FormControl>
  );
}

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
      <Field
        label="User name"
        name="username"
        autoComplete="username"
        autoFocus={!isFixed}
        disabled={isFixed}
        value={userName}
        onChange={({ target }) => setUserName(target.value)}
      />
      <Field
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
