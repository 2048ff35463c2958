import { Alert, Box, Button, Stack } from '@mui/material';
import { useMemo, type ReactElement } from 'react';
import type { z } from 'zod';
import { omit } from '../../../../contract/collections.ts';
import { differencesBetween } from '../../../../contract/differences.ts';
import type { Difference } from '../../../../contract/journal.ts';
import type { RecentEdit } from '../../../../contract/refusal.ts';
import { fieldsOf } from '../../../../contract/wire/layout.ts';
import { Time } from '../../display/time.tsx';
import { Edit } from '../../feedback/item-changes.tsx';
import { Facts, Muted } from '../../layout/panel.tsx';
import type { Values, Versions } from './three-way-merge.ts';
import { useNamesIn } from './use-names-in.ts';

const notice = { flexShrink: 0, '& .MuiAlert-message': { flex: 1 } };

const scrolling = {
  gap: 1.5,
  mt: 1,
  maxHeight: '30vh',
  overflowY: 'auto',
  color: 'text.primary',
  '& dl': { gridTemplateColumns: 'fit-content(45%) minmax(0, 1fr)' },
};

function Differences({ differences }: { readonly differences: readonly Difference[] }): ReactElement {
  return <Facts facts={Object.fromEntries(differences.map((one) => [one.field, <Edit {...one} />]))} />;
}

interface StaleNoticeProps {
  /** Empty where the server cannot say, as in a plan. */
  readonly edits: readonly RecentEdit[];
  readonly isLoading: boolean;
  readonly onLoad: () => void;
}

/** Why nothing was saved: who changed what since the form was opened. */
export function StaleNotice({ edits, isLoading, onLoad }: StaleNoticeProps): ReactElement {
  return (
    <Alert severity="warning" square sx={notice}>
      Someone else has changed this since you opened it, so nothing was saved.
      {edits.length > 0 && (
        <Stack tabIndex={0} sx={scrolling}>
          {edits.map(({ operator, createdAt, differences }, index) => (
            <Stack key={index} sx={{ gap: 0.5 }}>
              <span>
                <Box component="strong" sx={{ fontWeight: 560 }}>
                  {operator}
                </Box>
                <Muted>
                  {' '}
                  · <Time value={createdAt} />
                </Muted>
              </span>
              <Differences differences={differences} />
            </Stack>
          ))}
        </Stack>
      )}
      <Stack direction="row" sx={{ alignItems: 'center', gap: 1.5, mt: 1.5 }}>
        <Button variant="outlined" loading={isLoading} onClick={onLoad} sx={{ flexShrink: 0 }}>
          Load theirs
        </Button>
        Your own edits are kept.
      </Stack>
    </Alert>
  );
}

interface MergedNoticeProps {
  readonly schema: z.ZodType;
  readonly versions: Versions<Values>;
  readonly merged: Values;
}

/** What the merge did to the form. */
export function MergedNotice({ schema, versions, merged }: MergedNoticeProps): ReactElement {
  const nameOf = useNamesIn(schema, versions);
  const differences = useMemo(() => {
    // A place on the map or in a list is no field of the form.
    const places = fieldsOf(schema).flatMap(({ key, layout }) => (layout.notes.transient ? key : []));
    return differencesBetween(schema, omit(versions.mine, places), omit(merged, places), nameOf);
  }, [schema, versions, merged, nameOf]);
  return (
    <Alert severity="info" square sx={notice}>
      Merged, but not saved yet.{' '}
      {differences.length > 0 ? 'This came into the form from their version:' : 'The form is as you left it.'}
      {differences.length > 0 && (
        <Stack tabIndex={0} sx={scrolling}>
          <Differences differences={differences} />
        </Stack>
      )}
    </Alert>
  );
}
