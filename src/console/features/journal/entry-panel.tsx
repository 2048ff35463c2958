import { Box, Stack } from '@mui/material';
import type { ReactElement } from 'react';
import { getJournalEntry, type ChangedItem, type Difference } from '../../../contract/journal.ts';
import { keyOf, nounOf } from '../../../contract/kinds.ts';
import { capitalized } from '../../../contract/wording.ts';
import { useAnswer } from '../../api/queries.ts';
import { ItemLink } from '../../ui/item-link.tsx';
import { Facts, Muted, Panel } from '../../ui/panel.tsx';
import { QueryView } from '../../ui/query-view.tsx';
import { Time } from '../../ui/time.tsx';
import { BORDER, tint } from '../../ui/tokens.ts';

export function EntryPanel({
  id,
  onClose,
}: {
  readonly id: number;
  readonly onClose: () => void;
}): ReactElement {
  const query = useAnswer('system', getJournalEntry, { params: { id } });
  return (
    <Panel title={query.data?.description ?? 'Journal entry'} width={400} onClose={onClose}>
      <QueryView query={query}>
        {({ createdAt, operator, address, items }) => (
          <>
            <Facts facts={{ When: <Time value={createdAt} />, Who: operator, 'From address': address }} />
            {items.map((item) => (
              <ItemChanges key={keyOf(item)} {...item} />
            ))}
          </>
        )}
      </QueryView>
    </Panel>
  );
}

function ItemChanges({ outcome, differences, ...item }: ChangedItem): ReactElement {
  const verb = outcome === 'updated' ? 'Changed' : capitalized(outcome);
  return (
    <Stack component="section" sx={{ gap: 1, pt: 2, borderTop: BORDER }}>
      <Box sx={{ fontWeight: 560 }}>
        {verb} {item.name === '' ? 'the' : nounOf(item.kind)}{' '}
        {outcome === 'deleted' ? item.name : <ItemLink {...item} />}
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

const marked = { px: 0.5, borderRadius: 0.5, textDecoration: 'none' };

function Edit({ before, after }: Difference): ReactElement {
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
