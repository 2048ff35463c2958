import { Dialog, DialogContent, DialogTitle, MenuItem, Stack, TextField } from '@mui/material';
import { useState, type ReactElement } from 'react';
import { listJournal, type JournalEntry } from '../../../contract/journal.ts';
import { getDifferences } from '../../../contract/safety/bulk.ts';
import { useAnswer } from '../../api/queries.ts';
import { ChangesView } from '../../domain/impact/changes-view.tsx';
import { inShortLocalTime } from '../../ui/display/time.tsx';
import { CloseFooter } from '../../ui/feedback/close-footer.tsx';
import { QueryView } from '../../ui/layout/query-view.tsx';
import { EntryName } from './entry-name.tsx';
import { KeptChanges } from './kept-changes.tsx';

const NOW = 0;
const MOST_OFFERED = 200;

/** The configuration just before an entry, against that after a later one or now. */
export function CompareDialog({
  entry,
  onClose,
}: {
  readonly entry: JournalEntry;
  readonly onClose: () => void;
}): ReactElement {
  const [until, setUntil] = useState(NOW);
  const where = { from: entry.createdAt, isConfiguration: true };
  const later =
    useAnswer('journalEntry', listJournal, { where, paging: { sort: 'ASC', limit: MOST_OFFERED } }).data
      ?.elements ?? [];
  const params = { id: entry.id, until: until === NOW ? undefined : until };
  const query = useAnswer('journalEntry', getDifferences, { params }, { gcTime: 0, retry: false });
  return (
    <Dialog open maxWidth="md" onClose={onClose}>
      <DialogTitle>Differences since before this change</DialogTitle>
      <DialogContent>
        <Stack sx={{ gap: 1.5, pt: 1 }}>
          <EntryName entry={entry} />
          <TextField
            select
            label="Up to"
            value={until}
            onChange={({ target }) => setUntil(Number(target.value))}
          >
            <MenuItem value={NOW}>Now</MenuItem>
            {later
              .filter(({ id }) => id >= entry.id)
              .toReversed()
              .map(({ id, createdAt, description }) => (
                <MenuItem key={id} value={id}>
                  {inShortLocalTime(createdAt)}: {description}
                </MenuItem>
              ))}
          </TextField>
          <QueryView query={query}>
            {({ kept, ...differences }) => (
              <>
                <KeptChanges kept={kept} lead="These are not compared:" />
                <ChangesView {...differences} />
              </>
            )}
          </QueryView>
        </Stack>
      </DialogContent>
      <CloseFooter onClose={onClose} />
    </Dialog>
  );
}
