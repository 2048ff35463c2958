import { Autocomplete, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { FieldText } from '../../ui/form/field-text.tsx';
import { useField, useIsReadOnly } from '../../ui/form/use-field.ts';

const zones = [...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])];

export function ownZone(): string {
  return Intl.DateTimeFormat().resolvedOptions().timeZone;
}

export function ZoneInput({ hint }: { readonly hint?: string }): ReactElement {
  const { value = 'UTC', setValue, input } = useField<string>({ name: 'timeZone', label: 'Time zone', hint });
  if (useIsReadOnly()) return <FieldText label={input.label}>{value}</FieldText>;
  return (
    <Autocomplete
      disableClearable
      autoHighlight
      options={zones.includes(value) ? zones : [value, ...zones]}
      value={value}
      onChange={(_, zone) => setValue(zone)}
      renderInput={(params) => <TextField {...params} {...input} />}
    />
  );
}
