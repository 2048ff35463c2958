import { TextField, type TextFieldProps } from '@mui/material';
import { useState, type ReactElement } from 'react';
import { fromLocalInput, toLocalInput } from '../display/time.tsx';

type TimeFieldProps = Omit<TextFieldProps, 'value' | 'onChange'> & {
  readonly value: string | undefined;
  readonly onChange: (time: string | undefined) => void;
};

/** A date and time in the viewer's zone. The value is UTC. */
export function TimeField({ value, onChange, ...field }: TimeFieldProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  // While it is typed, a year passes through 0002 and 0020, which must not be put right.
  const shown = typed !== undefined && fromLocalInput(typed) === value ? typed : toLocalInput(value);
  return (
    <TextField
      {...field}
      type="datetime-local"
      value={shown}
      onChange={({ target }) => {
        setTyped(target.value);
        onChange(fromLocalInput(target.value));
      }}
      slotProps={{ inputLabel: { shrink: true }, htmlInput: { max: '9999-12-31T23:59' } }}
    />
  );
}
