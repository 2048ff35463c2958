import { Box, Stack } from '@mui/material';
import type { ReactElement } from 'react';
import { keyOf } from '../../../contract/kinds.ts';
import type { Differences } from '../../../contract/safety/bulk.ts';
import { counted } from '../../../contract/wording.ts';
import { ItemChanges } from '../../ui/feedback/item-changes.tsx';
import { Muted } from '../../ui/layout/panel.tsx';
import { BORDER } from '../../ui/tokens.ts';

const WOULD = { created: 'Brings back', updated: 'Changes', deleted: 'Deletes' };

/** The items that differ, field by field. With `isPlanned`, as what is about to be done. */
export function ChangesView({
  changes,
  changeCount,
  isPlanned = false,
  created = WOULD.created,
}: Differences & { readonly isPlanned?: boolean; readonly created?: string }): ReactElement {
  if (changeCount === 0) return <Muted>{isPlanned ? 'Nothing would change.' : 'Nothing differs.'}</Muted>;
  return (
    <Box
      role="region"
      aria-label="Changes"
      tabIndex={0}
      sx={{ maxHeight: isPlanned ? 280 : 480, overflow: 'auto', p: 1.5, border: BORDER, borderRadius: 1.25 }}
    >
      <Stack sx={{ gap: 2, color: 'text.primary', fontSize: 13 }}>
        {changes.map((item) => (
          <ItemChanges
            key={keyOf(item)}
            {...item}
            {...(isPlanned && { verbs: { ...WOULD, created } })}
            isUnlinked
          />
        ))}
        {changeCount > changes.length && (
          <Muted>And {counted(changeCount - changes.length, 'more item')}.</Muted>
        )}
      </Stack>
    </Box>
  );
}
