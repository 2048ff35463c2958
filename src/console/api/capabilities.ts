import { signatureOf, type Operation } from '../../contract/operation.ts';
import { getCapabilities } from '../../contract/system.ts';
import { queryOptions, useQuery } from '@tanstack/react-query';
import { ApiError } from './api-error.ts';
import { call } from './client.ts';

/** Trunkline's own operations that this server has. One that keeps to the guide has none. */
export const capabilitiesOptions = queryOptions({
  queryKey: ['capabilities'],
  queryFn: async (): Promise<string[]> => {
    try {
      return (await call(getCapabilities)).endpoints;
    } catch (error) {
      if (error instanceof ApiError && error.status === 404) return [];
      throw error;
    }
  },
});

export function useOffers(operation: Operation): boolean {
  return useQuery(capabilitiesOptions).data?.includes(signatureOf(operation)) ?? false;
}

/** Whether the server reads and sends the fields that Trunkline adds to the guide's. */
export function useHasAdditions(): boolean {
  return useOffers(getCapabilities);
}
