import { Button, FormHelperText, Stack, TextField } from '@mui/material';
import { Plus, X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { clockInWords } from '../../../../contract/routing/time-of-day.ts';
import { capitalized } from '../../../../contract/wording.ts';
import { IconAction } from '../../../ui/controls/command-menu.tsx';
import { FieldRow } from '../../../ui/form/fields.tsx';
import { useField } from '../../../ui/form/use-field.ts';

interface RowsProps<Row> {
  readonly rows: readonly Row[];
  readonly noun: string;
  /** The widths of a row's fields. */
  readonly columns: string;
  /** How many rows must stay. */
  readonly least?: number;
  /** The label of the button that adds `next`. */
  readonly add: string;
  readonly next: Row;
  readonly hint: string;
  readonly onChange: (rows: Row[]) => void;
  readonly children: (index: number) => ReactNode;
}

export function RowsInput<Row>({
  rows,
  noun,
  columns,
  least = 0,
  add,
  next,
  hint,
  onChange,
  children,
}: RowsProps<Row>): ReactElement {
  return (
    <Stack sx={{ gap: 1.5 }}>
      {rows.map((_, index) => (
        <FieldRow
          key={index}
          role="group"
          aria-label={`${capitalized(noun)} ${index + 1}`}
          sx={{ gridTemplateColumns: `${columns} auto` }}
        >
          {children(index)}
          <IconAction
            label={`Remove this ${noun}`}
            icon={X}
            disabled={rows.length <= least}
            onClick={() => onChange(rows.toSpliced(index, 1))}
            sx={{ mt: 0.4 }}
          />
        </FieldRow>
      ))}
      <Stack direction="row" sx={{ alignItems: 'center', gap: 1.5 }}>
        <Button
          variant="outlined"
          startIcon={<Plus />}
          onClick={() => onChange([...rows, next])}
          sx={{ flexShrink: 0 }}
        >
          {add}
        </Button>
        <FormHelperText sx={{ m: 0 }}>{hint}</FormHelperText>
      </Stack>
    </Stack>
  );
}

/** Plain text, not the browser's own control: that one cannot hold 24:00, and shows AM and PM in some countries. */
export function ClockInput({
  onSet,
  ...props
}: {
  readonly name: string;
  readonly label: string;
  readonly onSet?: (time: string | null) => void;
}): ReactElement {
  const { value, setValue, input } = useField<string | null>(props);
  return (
    <TextField
      {...input}
      placeholder="09:30"
      value={clockInWords(value ?? '')}
      onChange={({ target }) => (onSet ?? setValue)(target.value || null)}
    />
  );
}
