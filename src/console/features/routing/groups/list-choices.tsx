import { MenuItem, Stack, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import type { AttributeType } from '../../../../contract/routing/attribute.ts';
import {
  combination,
  hyphenMeaning,
  parenthesesMeaning,
  prependText,
  type ListChoices,
  type ListReading,
} from '../../../../contract/routing/prefix-import.ts';
import { columnName } from '../../../../engine/prefix-lists/list-reader.ts';
import { SheetPicker } from '../../../ui/files/sheet-picker.tsx';
import { optionsOf } from '../../../ui/form/fields.tsx';

interface ChoiceProps<Value> {
  readonly label: string;
  readonly value: Value | undefined;
  readonly options: readonly { readonly value: Value; readonly label: string }[];
  readonly onChange: (value: Value) => void;
}

export function Choice<Value extends string>({
  label,
  value,
  options,
  onChange,
}: ChoiceProps<Value>): ReactElement {
  return (
    <TextField
      select
      fullWidth
      label={label}
      value={value ?? ''}
      onChange={({ target }) => onChange(target.value as Value)}
    >
      {options.map((option) => (
        <MenuItem key={option.value} value={option.value}>
          {option.label}
        </MenuItem>
      ))}
    </TextField>
  );
}

interface ListChoicesProps {
  readonly reading: ListReading;
  readonly type: AttributeType;
  readonly choices: ListChoices;
  readonly onChange: (choices: ListChoices) => void;
}

const ALL = 'all';
const NONE = 'none';

function ColumnChoices({ reading, type, choices, onChange }: ListChoicesProps): ReactElement {
  const { headers } = reading;
  const columns = choices.columns?.split(',') ?? reading.columns.map(String);
  const [first = '1', second = NONE] = columns;
  const combine = choices.combine ?? reading.combine ?? (type === 'PREFIX' ? 'JOIN' : 'EACH');
  const options = headers.map((_, index) => ({
    value: String(index + 1),
    label: columnName(headers, index),
  }));
  const choose = (one: string, other: string): void =>
    onChange({ ...choices, columns: other === NONE || other === one ? one : `${one},${other}`, combine });
  if (columns.length > 2)
    return (
      <Choice
        label="Column"
        value={ALL}
        options={[{ value: ALL, label: 'All columns' }, ...options]}
        onChange={(one) => choose(one, NONE)}
      />
    );
  return (
    <>
      <Stack direction="row" sx={{ gap: 1.5 }}>
        <Choice label="Column" value={first} options={options} onChange={(one) => choose(one, second)} />
        <Choice
          label="Second column"
          value={second}
          options={[{ value: NONE, label: 'None' }, ...options.filter(({ value }) => value !== first)]}
          onChange={(other) => choose(first, other)}
        />
      </Stack>
      {second !== NONE && type === 'PREFIX' && (
        <Choice
          label="The two columns hold"
          value={combine}
          options={optionsOf(combination)}
          onChange={(chosen) => onChange({ ...choices, columns: columns.join(), combine: chosen })}
        />
      )}
    </>
  );
}

/** What was taken from a file, for the user to change, and the questions that the file leaves open. */
export function ListChoiceInputs(props: ListChoicesProps): ReactElement {
  const { reading, choices, onChange } = props;
  const { sheets, sheet, headers, questions } = reading;
  return (
    <>
      <SheetPicker
        sheets={sheets}
        sheet={choices.sheet ?? sheet}
        onChange={(name) => onChange({ sheet: name })}
      />
      {headers.length > 1 && <ColumnChoices {...props} />}
      {questions.includes('hyphen') && (
        <Choice
          label="Where it is unclear, a hyphen"
          value={choices.hyphen}
          options={optionsOf(hyphenMeaning)}
          onChange={(hyphen) => onChange({ ...choices, hyphen })}
        />
      )}
      {questions.includes('parentheses') && (
        <Choice
          label="Parentheses at the end"
          value={choices.parentheses}
          options={optionsOf(parenthesesMeaning)}
          onChange={(parentheses) => onChange({ ...choices, parentheses })}
        />
      )}
      {questions.includes('prepend') && (
        <TextField
          label="Prepend"
          helperText="Such as + or +44. It goes before each prefix that has no plus."
          value={choices.prepend ?? ''}
          onChange={({ target: { value } }) => {
            if (prependText.safeParse(value).success) onChange({ ...choices, prepend: value || undefined });
          }}
        />
      )}
    </>
  );
}
