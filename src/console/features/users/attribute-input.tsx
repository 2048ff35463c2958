import { Autocomplete, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { FieldText } from '../../ui/form/field-text.tsx';
import { useField, useIsReadOnly, type FieldProps } from '../../ui/form/use-field.ts';

export function AttributeInput({
  known,
  ...props
}: FieldProps & { readonly known: readonly string[] }): ReactElement {
  const { value = '', setValue, input } = useField<string>(props);
  if (useIsReadOnly()) return <FieldText {...props}>{value}</FieldText>;
  return (
    <Autocomplete
      freeSolo
      disableClearable
      openOnFocus
      disabled={input.disabled}
      options={known}
      inputValue={value}
      onInputChange={(_, text, reason) => reason !== 'reset' && setValue(text)}
      renderInput={(params) => <TextField {...params} {...input} />}
    />
  );
}
