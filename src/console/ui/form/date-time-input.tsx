import type { ReactElement } from 'react';
import { TimeField } from '../controls/time-field.tsx';
import { Time } from '../display/time.tsx';
import { FieldText } from './field-text.tsx';
import { useField, useIsReadOnly, type FieldProps } from './use-field.ts';

/** Apart from the other fields, so that the calendar is not in every page's download. */
export function DateTimeInput({
  isOptional,
  ...props
}: FieldProps & { readonly isOptional?: boolean }): ReactElement {
  const { value, setValue, input } = useField<string | null>(props);
  if (useIsReadOnly()) return <FieldText {...props}>{value && <Time value={value} />}</FieldText>;
  const none = isOptional ? undefined : null;
  return <TimeField {...input} value={value ?? undefined} onChange={(time) => setValue(time ?? none)} />;
}
