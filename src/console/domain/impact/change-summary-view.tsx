import { Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { countOfChanges, type ChangeSummary } from '../../../contract/change-summary.ts';
import { keyOf } from '../../../contract/kinds.ts';
import { counted } from '../../../contract/wording.ts';
import { ItemChanges } from '../../ui/feedback/item-changes.tsx';

const WOULD = { created: 'Create', updated: 'Change', deleted: 'Delete' };

/** What an import would do, or has done, item by item. */
export function ChangeSummaryView({
  changes,
  isDone = false,
}: {
  readonly changes: ChangeSummary;
  readonly isDone?: boolean;
}): ReactElement {
  const { created, updated, deleted, items } = changes;
  return (
    <Stack tabIndex={0} sx={{ gap: 2, fontSize: 13, color: 'text.primary' }}>
      <Typography>
        {isDone
          ? `${counted(created, 'item')} created, ${updated} changed and ${deleted} deleted.`
          : `${counted(created, 'item')} to create, ${updated} to change and ${deleted} to delete.`}
        {countOfChanges(changes) > items.length && ` These are the first ${items.length}.`}
      </Typography>
      {items.map((item) => (
        <ItemChanges key={keyOf(item)} {...item} {...(!isDone && { verbs: WOULD, isUnlinked: true })} />
      ))}
    </Stack>
  );
}
