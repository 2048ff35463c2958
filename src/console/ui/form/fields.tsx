/** The plain inputs of a form. Each finds its value and its fault by `name`. */
import {
  Box,
  Checkbox,
  FormControlLabel,
  FormHelperText,
  MenuItem,
  Stack,
  styled,
  TextField,
  Typography,
} from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { useFormContext, useWatch } from 'react-hook-form';
import { labelOf, type Enumeration } from '../../../contract/enumeration.ts';
import { MONOSPACE } from '../tokens.ts';
import { FieldText, OmitsEmpty } from './field-text.tsx';
import { useField, useIsReadOnly, type FieldProps } from './use-field.ts';

interface TextProps extends FieldProps {
  readonly placeholder?: string;
  /** Left out of the request while empty: a password that stays as it is, a name that the server makes up. */
  readonly isOptional?: boolean;
  readonly isSecret?: boolean;
  readonly isCode?: boolean;
  readonly lines?: number;
}

const codeStyle = { fontFamily: MONOSPACE, fontSize: 12.5 };

export function TextInput({
  placeholder,
  isOptional,
  isSecret,
  isCode,
  lines,
  ...props
}: TextProps): ReactElement {
  const { value, setValue, input } = useField<string | null>(props);
  if (useIsReadOnly())
    return (
      <FieldText {...props}>{value && (isCode ? <span style={codeStyle}>{value}</span> : value)}</FieldText>
    );
  return (
    <TextField
      {...input}
      type={isSecret ? 'password' : 'text'}
      autoComplete={isSecret ? 'new-password' : 'off'}
      placeholder={placeholder}
      multiline={lines !== undefined}
      minRows={lines}
      value={value ?? ''}
      onChange={({ target }) => setValue(isOptional && target.value === '' ? undefined : target.value)}
      slotProps={{
        htmlInput: isCode ? { spellCheck: false, style: codeStyle } : {},
      }}
    />
  );
}

interface SecretProps extends FieldProps, Pick<TextProps, 'isSecret'> {
  readonly isStored: boolean;
  /** Left out where the server does not tell whether it has one. */
  readonly isSet?: boolean | undefined;
}

/** A secret is never sent back, so in an existing item an empty field keeps the one that is stored. */
export function SecretInput({ isStored, isSet, ...props }: SecretProps): ReactElement {
  if (useIsReadOnly())
    return (
      <FieldText label={props.label} whenEmpty={isSet === undefined ? 'Not shown' : undefined}>
        {isSet && 'Set'}
      </FieldText>
    );
  return (
    <TextInput
      isSecret
      isOptional
      hint={isStored ? 'Leave it empty to keep the one that is stored.' : undefined}
      {...props}
    />
  );
}

export function NumberInput({
  step,
  isOptional,
  ...props
}: FieldProps & { readonly step?: number; readonly isOptional?: boolean }): ReactElement {
  const { value, setValue, input } = useField<number | null | undefined>(props);
  if (useIsReadOnly()) return <FieldText {...props}>{value}</FieldText>;
  const none = isOptional ? undefined : null;
  return (
    <TextField
      {...input}
      type="number"
      value={value ?? ''}
      onChange={({ target }) => setValue(target.value === '' ? none : Number(target.value))}
      slotProps={{ htmlInput: { step } }}
    />
  );
}

interface FlagsProps extends Pick<FieldProps, 'label' | 'hint'> {
  /** The label of each true-or-false field. */
  readonly flags: Record<string, string>;
  readonly within?: string;
}

/** Several fields as one list to choose from. */
export function FlagsInput({ flags, within = '', label, hint }: FlagsProps): ReactElement {
  const { setValue } = useFormContext();
  const keys = Object.keys(flags);
  const values = useWatch({ name: keys.map((key) => within + key) }) as boolean[];
  const setKeys = keys.filter((_, index) => values[index]);
  if (useIsReadOnly())
    return <FieldText label={label}>{setKeys.map((key) => flags[key]).join(', ')}</FieldText>;
  function choose(chosen: string): void {
    for (const key of keys) setValue(within + key, chosen.split(',').includes(key), { shouldDirty: true });
  }
  return (
    <TextField
      select
      label={label}
      helperText={hint}
      value={setKeys}
      onChange={({ target }) => choose([target.value].flat().join())}
      slotProps={{ select: { multiple: true } }}
    >
      {keys.map((key) => (
        <MenuItem key={key} value={key}>
          {flags[key]}
        </MenuItem>
      ))}
    </TextField>
  );
}

export interface Option<Value> {
  readonly value: Value;
  readonly label: string;
}

export function optionsOf<Name extends string>(
  schema: Enumeration<Name>,
  names: readonly Name[] = schema.options,
): Option<Name>[] {
  return names.map((value) => ({ value, label: labelOf(schema, value) }));
}

interface SelectProps<Value> extends FieldProps {
  readonly options: readonly Option<Value>[];
  readonly onChosen?: (value: Value) => void;
}

export function SelectInput<Value>({ options, onChosen, ...props }: SelectProps<Value>): ReactElement {
  const { value, setValue, input } = useField<Value>(props);
  const chosen = options.find((option) => option.value === value)?.label ?? '';
  if (useIsReadOnly()) return <FieldText {...props}>{chosen}</FieldText>;
  function choose(label: string): void {
    const option = options.find((candidate) => candidate.label === label);
    if (!option) return;
    setValue(option.value);
    onChosen?.(option.value);
  }
  return (
    <TextField {...input} select value={chosen} onChange={({ target }) => choose(target.value)}>
      {options.map(({ label }) => (
        <MenuItem key={label} value={label}>
          {label}
        </MenuItem>
      ))}
    </TextField>
  );
}

/** `values` are what it stores when off and when on, where those are not false and true. */
export function CheckInput({
  values = [false, true],
  ...props
}: FieldProps & { readonly values?: readonly [unknown, unknown] }): ReactElement {
  const { value, setValue, input } = useField<unknown>(props);
  if (useIsReadOnly())
    return (
      <FieldText label={props.label} whenEmpty="No">
        {value === values[1] && 'Yes'}
      </FieldText>
    );
  const box = (
    <Checkbox
      name={input.name}
      checked={value === values[1]}
      onChange={(_, isOn) => setValue(values[isOn ? 1 : 0])}
      sx={{ py: 0.5 }}
    />
  );
  return (
    <Box>
      <FormControlLabel label={input.label} disabled={input.disabled} control={box} sx={{ ml: -1.125 }} />
      {input.helperText !== undefined && (
        <FormHelperText error={input.error} sx={{ mt: -0.25, ml: 3.4 }}>
          {input.helperText}
        </FormHelperText>
      )}
    </Box>
  );
}

/** Fields side by side, in equal parts. */
export const FieldRow = styled('div')({
  display: 'grid',
  gridAutoFlow: 'column',
  gridAutoColumns: 'minmax(0, 1fr)',
  alignItems: 'start',
  gap: 12,
  '&:empty': { display: 'none' },
});

interface FormSectionProps {
  readonly title: string;
  readonly lead?: string;
  /** A lead that is about filling it in, which a read-only form leaves out. */
  readonly hint?: string;
  /** With this, a read-only form shows only the fields that are set, or else these words. */
  readonly whenEmpty?: string;
  readonly children: ReactNode;
}

export function FormSection({ title, lead, hint, whenEmpty, children }: FormSectionProps): ReactElement {
  const isReadOnly = useIsReadOnly();
  const caption = isReadOnly ? lead : (hint ?? lead);
  const omitsEmpty = isReadOnly && whenEmpty !== undefined;
  return (
    <Stack component="section" aria-label={title} sx={{ gap: 1.75, mt: 0.5 }}>
      <Box>
        <Typography variant="h3">{title}</Typography>
        {caption !== undefined && (
          <Typography variant="caption" color="textSecondary">
            {caption}
          </Typography>
        )}
      </Box>
      <OmitsEmpty value={omitsEmpty}>{children}</OmitsEmpty>
      {omitsEmpty && <Box sx={{ 'section:has(dl) > &': { display: 'none' } }}>{whenEmpty}</Box>}
    </Stack>
  );
}
