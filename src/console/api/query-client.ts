import { QueryClient } from '@tanstack/react-query';
import { ApiError } from './api-error.ts';

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      // Events, or the polling behind them, say when data is out of date. Time does not.
      staleTime: Infinity,
      // The server may be on this machine or its network, whatever the browser thinks of the internet.
      networkMode: 'always',
      retry: (failures, error) => failures < 1 && error instanceof ApiError && error.code === 'unreachable',
    },
    mutations: { networkMode: 'always' },
  },
});
