/** The inputs that a rule's conditions and a test call share. */
import { Box, Button, Stack } from '@mui/material';
import { Plus, X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { useFieldArray } from 'react-hook-form';
import { requestType, tagName, triggerLabels } from '../../../contract/routing/call-traits.ts';
import { IconAction } from '../command-menu.tsx';
import { FlagsInput, optionsOf, SelectInput, TextInput } from './fields.tsx';
import { useIsReadOnly } from './use-field.ts';

export function TriggersInput(): ReactElement {
  return <FlagsInput label="Asked because of" flags={triggerLabels} />;
}

export function RequestTypeInput(): ReactElement {
  return <SelectInput name="requestType" label="Request" options={optionsOf(requestType)} />;
}

export function HeadersAndTagsInput(): ReactElement {
  const headers = useFieldArray({ name: 'headers' });
  const tags = useFieldArray({ name: 'tags' });
  const isReadOnly = useIsReadOnly();
  return (
    <Stack sx={{ gap: 1.5 }}>
      {headers.fields.map(({ id }, index) => (
        <Pair key={id} noun="header" onRemove={() => headers.remove(index)}>
          <TextInput name={`headers.${index}.name`} label="SIP header" placeholder="Contact" />
          <TextInput name={`headers.${index}.value`} label="Header value" />
        </Pair>
      ))}
      {tags.fields.map(({ id }, index) => (
        <Pair key={id} noun="tag" onRemove={() => tags.remove(index)}>
          <SelectInput name={`tags.${index}.tag`} label="Tag" options={optionsOf(tagName)} />
          <TextInput name={`tags.${index}.value`} label="Tag value" />
        </Pair>
      ))}
      <Stack direction="row" sx={{ display: isReadOnly ? 'none' : 'flex', gap: 1 }}>
        <Button
          variant="outlined"
          startIcon={<Plus />}
          onClick={() => headers.append({ name: '', value: '' })}
        >
          Add a SIP header
        </Button>
        <Button
          variant="outlined"
          startIcon={<Plus />}
          onClick={() => tags.append({ tag: 'TAG_1', value: '' })}
        >
          Add a tag
        </Button>
      </Stack>
    </Stack>
  );
}

function Pair({
  noun,
  onRemove,
  children,
}: {
  readonly noun: string;
  readonly onRemove: () => void;
  readonly children: ReactNode;
}): ReactElement {
  return (
    <Box
      sx={{
        display: 'grid',
        gridTemplateColumns: 'minmax(0, 2fr) minmax(0, 3fr) auto',
        alignItems: 'start',
        gap: 1,
      }}
    >
      {children}
      {!useIsReadOnly() && (
        <IconAction label={`Remove this ${noun}`} icon={X} onClick={onRemove} sx={{ mt: 0.4 }} />
      )}
    </Box>
  );
}
