import { queryOptions, useQuery } from '@tanstack/react-query';
import { isExtension, signatureOf, type Operation } from '../../contract/operation.ts';
import { getCapabilities } from '../../contract/system.ts';
import { ApiError } from './api-error.ts';
import { call } from './client.ts';
import { queryClient } from './query-client.ts';
import { useRights } from './session.ts';

/** Making contact starts with this request, so it must not hang on a network that drops packets. */
const TIMEOUT_MS = 10_000;

/** Trunkline's own operations that this server has. One that keeps to the guide has none. */
export const capabilitiesOptions = queryOptions({
  queryKey: ['capabilities'],
  queryFn: async ({ signal }): Promise<{ build: string; endpoints: string[] }> => {
    try {
      return await call(getCapabilities, {}, AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]));
    } catch (error) {
      if (error instanceof ApiError && error.status === 404) return { build: '', endpoints: [] };
      throw error;
    }
  },
});

export async function isOffered(operation: Operation): Promise<boolean> {
  return (await queryClient.query(capabilitiesOptions)).endpoints.includes(signatureOf(operation));
}

export function useOffers(operation: Operation): boolean {
  return useQuery(capabilitiesOptions).data?.endpoints.includes(signatureOf(operation)) ?? false;
}

/** Tells whether the server has an operation, and the user's role may call it. */
export function useAbilities(): (operation: Operation) => boolean {
  const endpoints = useQuery(capabilitiesOptions).data?.endpoints;
  const may = useRights();
  return (operation) =>
    may(operation) && (!isExtension(operation) || (endpoints?.includes(signatureOf(operation)) ?? false));
}

export function useCan(operation: Operation): boolean {
  return useAbilities()(operation);
}

/** Whether the server reads and sends the fields that Trunkline adds to the guide's. */
export function useHasAdditions(): boolean {
  return useOffers(getCapabilities);
}

/** Which console the server has. It is asked again whenever contact is made anew. */
export function useBuild(enabled: boolean): string | undefined {
  return useQuery({ ...capabilitiesOptions, enabled }).data?.build;
}
