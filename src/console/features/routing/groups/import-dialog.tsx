import { Alert, Box, LinearProgress, Stack } from '@mui/material';
import { useMemo, useState, type ReactElement, type ReactNode } from 'react';
import type { AttributeType } from '../../../../contract/routing/attribute.ts';
import type { ListChoices } from '../../../../contract/routing/prefix-import.ts';
import { clipped, counted, listed, quoted } from '../../../../contract/wording.ts';
import { useDebounced } from '../../../api/use-debounced.ts';
import { ConfirmDialog } from '../../../ui/feedback/confirm-dialog.tsx';
import { ListChoiceInputs } from './list-choices.tsx';
import { useListReading, type ListSource, type Preview } from './use-list-reading.ts';

const MOST_SHOWN = 5;

export const valueNouns: Record<AttributeType, string> = { PREFIX: 'prefix', HOST_NAME: 'host' };

interface FindingsProps {
  readonly preview: Preview;
  readonly noun: string;
  readonly added: number;
}

function Findings({ preview, noun, added }: FindingsProps): ReactElement {
  const { values, headings, warnings, refused, refusedCount } = preview;
  return (
    <>
      <div>
        Found {counted(values.length, noun)}
        {values.length > 0 && `: ${listed(values, 'and', MOST_SHOWN)}`}.
        {added < values.length &&
          ` The group already has ${(values.length - added).toLocaleString('en')} of them.`}
      </div>
      {headings.length > 0 && (
        <Box sx={{ color: 'text.secondary' }}>
          Taken as a heading:{' '}
          {listed(
            headings.map((text) => quoted(clipped(text, 40))),
            'and',
            MOST_SHOWN,
          )}
          .
        </Box>
      )}
      {warnings.length > 0 && (
        <Alert severity="info" role="note">
          <Stack sx={{ gap: 0.75 }}>
            {warnings.map((warning) => (
              <div key={warning}>{warning}</div>
            ))}
          </Stack>
        </Alert>
      )}
      {refusedCount > 0 && (
        <Alert severity="warning">
          {counted(refusedCount, 'entry')} will be left out.
          {refused.slice(0, MOST_SHOWN).map(({ line, text, reason }, index) => (
            <Box key={index} sx={{ mt: 0.75 }}>
              Line {line}, {quoted(clipped(text, 40))}: {reason}
            </Box>
          ))}
        </Alert>
      )}
    </>
  );
}

interface ImportDialogProps extends ListSource {
  readonly title: string;
  /** The values in a form, which the server does not know. */
  readonly existing?: readonly string[];
  readonly isDisabled?: boolean;
  readonly onAdd: (values: readonly string[], choices: ListChoices) => unknown;
  readonly onClose: () => void;
  /** Inputs above the dialog's own. */
  readonly children?: ReactNode;
}

/** Says what a file or a paste holds, and what of it cannot be used, before any of it is added. */
export function ImportDialog({
  title,
  existing,
  isDisabled = false,
  onAdd,
  onClose,
  children,
  ...source
}: ImportDialogProps): ReactElement {
  const [choices, setChoices] = useState<ListChoices>({});
  const asked = useDebounced(choices, 200);
  const { data, error, isFetching } = useListReading(source, asked);
  // The inputs stay when a choice is refused, so that it can be taken back.
  const [lastRead, setLastRead] = useState(data);
  if (data && data !== lastRead) setLastRead(data);
  const isReading = isFetching || JSON.stringify(asked) !== JSON.stringify(choices);
  const fresh = useMemo(() => {
    const known = new Set(existing);
    return data?.values.filter((value) => !known.has(value)) ?? [];
  }, [data, existing]);
  const added = data?.added ?? fresh.length;
  const noun = valueNouns[source.type];

  async function add(): Promise<void> {
    await onAdd(fresh, choices);
    onClose();
  }
  return (
    <ConfirmDialog
      title={title}
      confirm={data ? `Add ${counted(added, noun)}` : 'Add'}
      isDisabled={isDisabled || isReading || added === 0}
      onConfirm={add}
      onClose={onClose}
    >
      <Stack sx={{ gap: 1.5, pt: 1, color: 'text.primary', overflowWrap: 'anywhere' }}>
        {children}
        {lastRead && (
          <ListChoiceInputs reading={lastRead} type={source.type} choices={choices} onChange={setChoices} />
        )}
        <LinearProgress aria-label="Reading the file" sx={{ visibility: isReading ? 'visible' : 'hidden' }} />
        {error && <Alert severity="error">{error.message}</Alert>}
        {data && <Findings preview={data} noun={noun} added={added} />}
      </Stack>
    </ConfirmDialog>
  );
}
