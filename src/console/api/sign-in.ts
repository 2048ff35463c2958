import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { signIn, signOut, type Credentials } from '../../contract/security/sign-in.ts';
import { call } from './client.ts';
import { queryClient } from './query-client.ts';
import { setSession } from './session.ts';

export function useSignIn(): UseMutationResult<void, Error, Credentials> {
  return useMutation({
    // The password leaves the cache with the form.
    gcTime: 0,
    mutationFn: async (body: Credentials) => {
      const { userName, role, sessionHours } = await call(signIn, { body });
      setSession({ userName, role, endsAt: Date.now() + sessionHours * 3_600_000, hasLapsed: false });
    },
  });
}

export function forgetSession(): void {
  setSession(undefined);
  queryClient.clear();
}

export function useSignOut(): UseMutationResult<undefined, Error, void> {
  return useMutation({ mutationFn: () => call(signOut), onSuccess: forgetSession });
}
