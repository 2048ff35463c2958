import { Autocomplete, Box, createFilterOptions, TextField, type TextFieldProps } from '@mui/material';
import { useMemo, type ReactElement } from 'react';
import type { Named } from '../../../contract/collections.ts';
import { keyOf, nounOf, type Kind, type NamedReference, type Reference } from '../../../contract/kinds.ts';
import { capitalized, plural } from '../../../contract/wording.ts';
import { useLists } from '../../api/names.ts';
import { ItemLinks } from '../../ui/display/item-link.tsx';
import { FieldText } from '../../ui/form/field-text.tsx';
import { useField, useIsReadOnly, type FieldProps } from '../../ui/form/use-field.ts';
import { Muted } from '../../ui/layout/panel.tsx';

export interface Choice extends NamedReference {
  /** What tells it from another of the same name. */
  readonly detail: string;
}

export type Offer = (item: Named & Record<string, unknown>, kind: Kind) => boolean;

const filterOptions = createFilterOptions<Choice>({
  limit: 300,
  stringify: ({ name, detail }) => `${name} ${detail}`,
});

/** Pass the same `kinds` each time. */
export function useChoices(kinds: readonly Kind[], offers?: Offer): Choice[] {
  const lists = useLists(kinds);
  return useMemo(
    () =>
      kinds.flatMap((kind, index) =>
        (lists[index] ?? [])
          .filter((item) => offers?.({ ...item }, kind) ?? true)
          .map((item) => ({
            kind,
            id: item.id,
            name: item.name,
            detail: 'nodeName' in item ? String(item.nodeName) : '',
          }))
          .sort((a, b) => a.name.localeCompare(b.name)),
      ),
    [kinds, lists, offers],
  );
}

interface PickerProps {
  readonly choices: readonly Choice[];
  readonly chosen: readonly Reference[];
  readonly onChange: (chosen: readonly Reference[]) => void;
  readonly multiple?: boolean | undefined;
  readonly input: TextFieldProps;
  readonly whenEmpty?: string | undefined;
}

/** A searchable list of items by name, of one kind or of several. */
export function Picker({
  choices,
  chosen,
  onChange,
  multiple = false,
  input,
  whenEmpty,
}: PickerProps): ReactElement {
  const byKey = useMemo(() => new Map(choices.map((choice) => [keyOf(choice), choice])), [choices]);
  // MUI clears what is being typed whenever the value is a new object.
  const keys = chosen.map(keyOf).join();
  const value = useMemo(() => keys.split(',').flatMap((key) => byKey.get(key) ?? []), [keys, byKey]);
  if (useIsReadOnly())
    return (
      <FieldText label={input.label} whenEmpty={whenEmpty}>
        {chosen.length > 0 && (
          <ItemLinks items={chosen.map((one) => ({ ...one, name: byKey.get(keyOf(one))?.name ?? '' }))} />
        )}
      </FieldText>
    );
  const isMixed = choices[0]?.kind !== choices.at(-1)?.kind;
  return (
    <Autocomplete<Choice, boolean>
      fullWidth
      autoHighlight

      multiple={multiple}
      disabled={input.disabled}
      options={choices}
      value={multiple ? value : (value[0] ?? null)}
      onChange={(_, next) => onChange([next ?? []].flat())}
      filterOptions={filterOptions}
      filterSelectedOptions={multiple}
      groupBy={isMixed ? ({ kind }) => capitalized(plural(nounOf(kind))) : undefined}
      getOptionLabel={({ name }) => name}
      getOptionKey={keyOf}
      isOptionEqualToValue={(a, b) => keyOf(a) === keyOf(b)}
      noOptionsText={choices.length === 0 ? 'There are none yet' : 'Nothing matches'}
      renderOption={({ key, ...props }, { name, detail }) => (
        <Box component="li" key={key} {...props} sx={{ gap: 1 }}>
          {name} {!name.includes(detail) && <Muted>{detail}</Muted>}
        </Box>
      )}
      renderInput={(params) => (
        <TextField
          {...params}
          {...input}
          slotProps={{
            ...params.slotProps,
            htmlInput: { ...params.slotProps.htmlInput, 'aria-label': input.placeholder },
          }}
        />
      )}
    />
  );
}

interface ReferenceProps extends FieldProps {
  readonly kind: Kind;
  /** The value is a list of ids, not one id or null. */
  readonly multiple?: boolean;
  readonly offers?: Offer;
}

export function ReferenceInput({ kind, multiple, offers, ...props }: ReferenceProps): ReactElement {
  const { value, setValue, input } = useField<number | number[] | null>(props);
  const choices = useChoices(
    useMemo(() => [kind], [kind]),
    offers,
  );
  return (
    <Picker
      choices={choices}
      multiple={multiple}
      input={input}
      whenEmpty={props.whenEmpty}
      chosen={[value ?? []].flat().map((id) => ({ kind, id }))}
      onChange={(chosen) => setValue(multiple ? chosen.map(({ id }) => id) : (chosen[0]?.id ?? null))}
    />
  );
}
