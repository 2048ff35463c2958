import { Link } from '@mui/material';
import { Link as RouterLink } from 'react-router';
import type { Identified } from '../../../contract/collections.ts';
import { keyOf, type Kind } from '../../../contract/kinds.ts';
import { numberColumn, type Column } from '../../ui/grid/column.tsx';

export function userCountColumn<Row extends Identified & { readonly userCount: number }>(
  kind: Kind,
): Column<Row> {
  return {
    ...numberColumn('Users', ({ userCount }) => userCount),
    cell: ({ id, userCount }) => (
      <Link
        component={RouterLink}
        to={`/users?origin=${keyOf({ kind, id })}`}
        onClick={(event) => event.stopPropagation()}
      >
        {userCount.toLocaleString('en')}
      </Link>
    ),
  };
}
