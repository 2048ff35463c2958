import { Box, Button, Stack } from '@mui/material';
import { Plus, X } from 'lucide-react';
import { use, type ReactElement, type ReactNode } from 'react';
import { useFieldArray } from 'react-hook-form';
import { IconAction } from '../controls/command-menu.tsx';
import { Muted } from '../layout/panel.tsx';
import { OmitsEmpty } from './field-text.tsx';
import { useIsReadOnly } from './use-field.ts';

interface RowsInputProps {
  readonly name: string;
  /** What one row is. */
  readonly noun: string;
  /** The widths of a row's fields, as CSS grid columns. */
  readonly template?: string;
  readonly blank: object;
  /** A row's fields. `within` is the start of their names, such as `conditions.0.`. */
  readonly children: (within: string, index: number) => ReactNode;
}

/** A list of objects, each a row of fields that can be removed, and a button that adds one. */
export function RowsInput({
  name,
  noun,
  template = 'minmax(0, 2fr) minmax(0, 3fr)',
  blank,
  children,
}: RowsInputProps): ReactElement | null {
  const { fields, append, remove } = useFieldArray({ name, keyName: 'rowKey' });
  const isEditable = !useIsReadOnly();
  const omitsEmpty = use(OmitsEmpty);
  if (!isEditable && fields.length === 0) return omitsEmpty ? null : <Muted>None</Muted>;
  return (
    <Stack sx={{ gap: 1.5, alignItems: 'flex-start' }}>
      {fields.map(({ rowKey }, index) => (
        <Box
          key={rowKey}
          sx={{
            display: 'grid',
            gridTemplateColumns: `${template} auto`,
            alignItems: 'start',
            gap: 1,
            width: '100%',
          }}
        >
          {children(`${name}.${index}.`, index)}
          {isEditable && (
            <IconAction
              label={`Remove this ${noun}`}
              icon={X}
              onClick={() => remove(index)}
              sx={{ mt: 0.4 }}
            />
          )}
        </Box>
      ))}
      {isEditable && (
        <Button variant="outlined" startIcon={<Plus />} onClick={() => append(structuredClone(blank))}>
          Add {/^[aeiou]/.test(noun) ? 'an' : 'a'} {noun}
        </Button>
      )}
    </Stack>
  );
}
