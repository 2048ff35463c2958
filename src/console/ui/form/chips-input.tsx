import { Autocomplete, Chip, TextField } from '@mui/material';
import { useState, type ReactElement } from 'react';
import { fromSpreadsheetText } from '../../../contract/spreadsheet/cells.ts';
import { quoted } from '../../../contract/wording.ts';
import { FieldText } from './field-text.tsx';
import { useIsReadOnly, type Field } from './use-field.ts';

/** One value to a line or a cell. Commas and spaces separate values too, except inside brackets, as in `[11, 22]`. */
export function valuesIn(text: string): string[] {
  const lines = text.replace(/\p{Cf}/gu, '').split(/[\r\n\t]+/);
  const values = lines.flatMap((line) => line.match(/(?:\[[^\]]*\]|\([^)]*\)|[^,;])+/g) ?? []);
  return values.map((value) => fromSpreadsheetText(value.trim())).filter((value) => value !== '');
}

/** For values that may have commas and semicolons in them. */
export function linesIn(text: string): string[] {
  return text
    .split(/[\r\n\t]+/)
    .map((line) => line.trim())
    .filter((line) => line !== '');
}

interface ChipsInputProps {
  readonly input: Field<unknown>['input'];
  readonly values: readonly string[];
  readonly onChange: (values: string[]) => void;
  readonly faultOf: (value: string) => string | undefined;
  /** Says what a value means, under the field as it is typed and on its chip afterwards. */
  readonly explain?: ((value: string) => string) | undefined;
  readonly placeholder: string;
  /** Cuts typed or pasted text into values. */
  readonly split?: ((text: string) => string[]) | undefined;
}

/** A short list of values, each typed and ended with Enter, or pasted together. */
export function ChipsInput({
  input,
  values,
  onChange,
  faultOf,
  explain,
  placeholder,
  split = valuesIn,
}: ChipsInputProps): ReactElement {
  const [typed, setTyped] = useState('');
  if (useIsReadOnly()) return <FieldText label={input.label}>{values.join(', ')}</FieldText>;
  function add(text: string): void {
    setTyped('');
    if (text !== '') onChange([...new Set([...values, ...split(text)])]);
  }
  const faulty = values.find((value) => faultOf(value) !== undefined);
  const latest = split(typed).at(-1) ?? faulty ?? values.at(-1);
  const note = latest === undefined ? undefined : (faultOf(latest) ?? explain?.(latest));
  return (
    <Autocomplete
      multiple
      freeSolo
      fullWidth
      disableClearable
      disabled={input.disabled}
      options={[]}
      value={values as string[]}
      inputValue={typed}
      onInputChange={(_, text, reason) => {
        if (reason === 'input') setTyped(text);
      }}
      onChange={(_, next, reason) => (reason === 'createOption' ? add(typed) : onChange(next))}
      onBlur={() => add(typed)}
      onPaste={(event) => {
        const text = event.clipboardData.getData('text');
        if (!/[\r\n\t]/.test(text)) return;
        event.preventDefault();
        add(typed + text);
      }}
      renderValue={(shown, getItemProps) =>
        shown.map((value, index) => {
          const { key, ...item } = getItemProps({ index });
          const fault = faultOf(value);
          return (
            <Chip
              key={key}
              {...item}
              label={value}
              title={fault ?? explain?.(value)}
              color={fault === undefined ? 'default' : 'error'}
            />
          );
        })
      }
      renderInput={(params) => (
        <TextField
          {...params}
          {...input}
          placeholder={values.length === 0 ? placeholder : undefined}
          error={faulty !== undefined}
          helperText={latest !== undefined && note !== undefined ? `${quoted(latest)}: ${note}` : undefined}
        />
      )}
    />
  );
}
