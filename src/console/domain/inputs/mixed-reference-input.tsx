import { useMemo, type ReactElement } from 'react';
import { get, useFormContext, useFormState, useWatch } from 'react-hook-form';
import type { Kind, Reference } from '../../../contract/kinds.ts';
import { messageIn } from '../../ui/form/use-checked-form.ts';
import type { FieldProps } from '../../ui/form/use-field.ts';
import { Picker, useChoices, type Offer } from './picker.tsx';

interface MixedReferenceProps extends Omit<FieldProps, 'name'> {
  /** The field that holds each kind, in the order offered. Pass the same object each time. */
  readonly fields: Partial<Record<Kind, string>>;
  /** Where those fields are, such as `actions.0.`. */
  readonly within?: string;
  readonly multiple?: boolean;
  readonly offers?: Offer;
}

/** One picker over several kinds, for what people see as one choice and the API keeps in a field for each kind. */
export function MixedReferenceInput({
  fields,
  within = '',
  multiple,
  offers,
  label,
  hint,
  whenEmpty,
  autoFocus,
}: MixedReferenceProps): ReactElement {
  const kinds = useMemo(() => Object.keys(fields) as Kind[], [fields]);
  const names = Object.values(fields).map((name) => within + name);
  const { setValue } = useFormContext();
  const { errors, isSubmitted } = useFormState();
  const values = useWatch({ name: names }) as (number | number[] | null | undefined)[];
  const message = messageIn(names.map((name): unknown => get(errors, name)));

  function choose(chosen: readonly Reference[]): void {
    for (const [index, name] of names.entries()) {
      const ids = chosen.filter(({ kind }) => kind === kinds[index]).map(({ id }) => id);
      setValue(name, multiple ? ids : (ids[0] ?? null), { shouldDirty: true, shouldValidate: isSubmitted });
    }
  }

  return (
    <Picker
      choices={useChoices(kinds, offers)}
      multiple={multiple}
      chosen={kinds.flatMap((kind, index) => [values[index] ?? []].flat().map((id) => ({ kind, id })))}
      onChange={choose}
      whenEmpty={whenEmpty}
      input={{
        label,
        autoFocus,
        name: names[0],
        error: message !== undefined,
        helperText: message ?? hint,
      }}
    />
  );
}
