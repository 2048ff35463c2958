import { Box } from '@mui/material';
import type { ReactElement } from 'react';
import type { NamedReference } from '../../../contract/kinds.ts';
import { ApiError } from '../../api/api-error.ts';
import { ItemLinks } from '../display/item-link.tsx';

export interface ReasonProps {
  readonly message: string;
  readonly blockers?: readonly NamedReference[] | undefined;
}

const MOST_LINKS = 8;

export function reasonOf(error: unknown): ReasonProps {
  if (error instanceof ApiError) return { message: error.message, blockers: error.blockers };
  return { message: error instanceof Error ? error.message : 'Something went wrong.' };
}

/** Why something was refused, with links to what is in the way. */
export function Reason({ message, blockers = [] }: ReasonProps): ReactElement {
  return (
    <>
      {message}
      {blockers.length > 0 && (
        <Box sx={{ mt: 0.5, '& a': { textDecoration: 'underline' } }}>
          Open: <ItemLinks items={blockers.slice(0, MOST_LINKS)} />
        </Box>
      )}
    </>
  );
}
