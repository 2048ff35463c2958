import { useMutation, useQuery, type UseMutationResult } from '@tanstack/react-query';
import {
  getOidcOffer,
  signIn,
  signOut,
  type Credentials,
  type SignedIn,
} from '../../contract/security/sign-in.ts';
import { call } from './client.ts';
import { queryClient } from './query-client.ts';
import { setSession } from './session.ts';
import { writeStored } from './stored.ts';

/** While this is stored as true, a provider must ask who it is, though its own session may go on. */
export const FORCES_LOGIN = 'forcesLogin';

export function beginSession(
  { userName, role, sessionHours }: SignedIn,
  { isSingleSignOn = false } = {},
): void {
  setSession({
    userName,
    role,
    isSingleSignOn,
    endsAt: Date.now() + sessionHours * 3_600_000,
    hasLapsed: false,
  });
}

export function useOffersSingleSignOn(): boolean {
  const { data } = useQuery({ queryKey: [getOidcOffer.path], queryFn: () => call(getOidcOffer), gcTime: 0 });
  return data?.isEnabled ?? false;
}

export function useSignIn(): UseMutationResult<void, Error, Credentials> {
  return useMutation({
    // The password leaves the cache with the form.
    gcTime: 0,
    mutationFn: async (body: Credentials) => beginSession(await call(signIn, { body })),
  });
}

export function forgetSession(): void {
  writeStored(FORCES_LOGIN, true);
  setSession(undefined);
  queryClient.clear();
}

export function useSignOut(): UseMutationResult<undefined, Error, void> {
  return useMutation({ mutationFn: () => call(signOut), onSuccess: forgetSession });
}
