import { Box, Stack } from '@mui/material';
import type { ReactElement } from 'react';
import type { ChangedItem, Difference } from '../../../contract/journal.ts';
import { nounOf } from '../../../contract/kinds.ts';
import { ItemLink } from '../display/item-link.tsx';
import { Facts, Muted } from '../layout/panel.tsx';
import { BORDER, tint } from '../tokens.ts';

/** What a change did to one item, field by field. `verbs` are for a change that has not been made. */
export function ItemChanges({
  outcome,
  differences,
  verbs = DONE,
  isUnlinked = false,
  ...item
}: ChangedItem & { readonly verbs?: typeof DONE; readonly isUnlinked?: boolean }): ReactElement {
  const verb = verbs[outcome];
  return (
    <Stack component="section" sx={{ gap: 1, '&:not(:first-of-type), dl + &': { pt: 2, borderTop: BORDER } }}>
      <Box sx={{ fontWeight: 560, '& a': { textDecoration: 'underline' } }}>
        {verb} {item.name === '' ? 'the' : nounOf(item.kind)}{' '}
        {outcome === 'deleted' || isUnlinked ? item.name : <ItemLink {...item} />}
      </Box>
      <Facts
        facts={Object.fromEntries(
          differences.map((difference) => [
            difference.field,
            outcome === 'updated' ? <Edit {...difference} /> : difference.before + difference.after,
          ]),
        )}
      />
    </Stack>
  );
}

const DONE = { created: 'Created', updated: 'Changed', deleted: 'Deleted' };

const marked = { px: 0.5, borderRadius: 0.5, textDecoration: 'none' };

export function Edit({ before, after }: Difference): ReactElement {
  return (
    <>
      {before === '' ? (
        <Muted>none</Muted>
      ) : (
        <Box component="del" sx={{ ...marked, bgcolor: tint('critical', 14) }}>
          {before}
        </Box>
      )}
      <Muted> → </Muted>
      {after === '' ? (
        <Muted>none</Muted>
      ) : (
        <Box component="ins" sx={{ ...marked, bgcolor: tint('good', 16) }}>
          {after}
        </Box>
      )}
    </>
  );
}
