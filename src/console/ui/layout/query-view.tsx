import { Alert, Box, Button, CircularProgress, LinearProgress, Typography } from '@mui/material';
import { CloudOff } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { contactState, lastContact } from '../../api/live.ts';
import { useSignal } from '../../api/signal.ts';
import { durationInWords, useNow } from '../display/time.tsx';
import { EmptyState } from './empty-state.tsx';

/** The part of a query's result that a view needs. Several queries can be joined into one. */
export interface Loadable<Data> {
  readonly data: Data | undefined;
  readonly error: Error | null;
  readonly dataUpdatedAt: number;
  readonly refetch: () => unknown;
  /** The data is that of the last filter or page, standing in while this one loads. */
  readonly isPlaceholderData?: boolean;
  /** Long work that the data waits for, and its progress from 0 to 1. */
  readonly work?: { readonly label: string; readonly progress: number } | undefined;
}

/** Data made from several queries, which fails if any of them does. */
export function joined<Data>(data: Data | undefined, queries: readonly Loadable<unknown>[]): Loadable<Data> {
  return {
    data,
    error: queries.find(({ error }) => error)?.error ?? null,
    dataUpdatedAt: Math.min(...queries.map(({ dataUpdatedAt }) => dataUpdatedAt)),
    isPlaceholderData: queries.some(({ isPlaceholderData }) => isPlaceholderData),
    work: queries.find(({ work }) => work)?.work,
    refetch: () => queries.map(({ refetch }) => refetch()),
  };
}

export function Loading({ work }: Pick<Loadable<unknown>, 'work'>): ReactElement {
  return (
    <Box sx={{ display: 'grid', flex: 1, minHeight: 160, placeItems: 'center' }}>
      {work ? (
        <Typography
          component="div"
          color="textSecondary"
          sx={{ width: '16em', font: 'inherit', textAlign: 'center' }}
        >
          {work.label}…
          <LinearProgress
            variant="determinate"
            value={work.progress * 100}
            aria-label={work.label}
            sx={{ mt: 1 }}
          />
        </Typography>
      ) : (
        <CircularProgress size={22} aria-label="Loading" />
      )}
    </Box>
  );
}

interface QueryViewProps<Data> {
  readonly query: Loadable<Data>;
  readonly children: (data: Data) => ReactNode;
}

/** Shows data once it is there, and keeps showing it, with its age, when it cannot be refreshed. */
export function QueryView<Data>({ query, children }: QueryViewProps<Data>): ReactNode {
  const { data, error, refetch } = query;
  const isCutOff = useSignal(contactState) === 'lost';
  if (data === undefined) {
    if (!error) return <Loading work={query.work} />;
    return (
      <EmptyState icon={CloudOff} title="This could not be loaded" text={error.message}>
        <Button variant="outlined" onClick={() => void refetch()}>
          Try again
        </Button>
      </EmptyState>
    );
  }
  return (
    <>
      {(error !== null || isCutOff) && <StaleNotice query={query} />}
      {children(data)}
    </>
  );
}

function StaleNotice({
  query: { error, dataUpdatedAt },
}: {
  readonly query: Loadable<unknown>;
}): ReactElement {
  const now = useNow();
  const contact = useSignal(lastContact) ?? 0;
  const asOf = error ? dataUpdatedAt : Math.max(dataUpdatedAt, contact);
  return (
    <Alert severity="warning" role="status" square sx={{ py: 0 }}>
      {error?.message ?? 'There is no contact with the server.'} This is how things stood{' '}
      {durationInWords(now - asOf)} ago.
    </Alert>
  );
}
