import { MenuItem, TextField } from '@mui/material';
import { useState, type ReactElement } from 'react';
import { z } from 'zod';
import { labelOfField, type Field } from '../../../contract/wire/layout.ts';
import { NumberInput, SelectInput } from '../../ui/form/fields.tsx';
import { FormDialog } from '../../ui/form/form-dialog.tsx';
import { ReferenceInput } from '../inputs/picker.tsx';
import { kindNamedBy } from './settable-fields.ts';

interface SetFieldDialogProps {
  /** The items in words. */
  readonly what: string;
  readonly items: readonly object[];
  readonly fields: readonly [Field, ...Field[]];
  readonly onSet: (field: Field, changes: object) => void;
  readonly onClose: () => void;
}

const YES_OR_NO = [
  { value: true, label: 'Yes' },
  { value: false, label: 'No' },
];

export function SetFieldDialog({ what, items, fields, onSet, onClose }: SetFieldDialogProps): ReactElement {
  const [field, setField] = useState(fields[0]);
  const valueCount = new Set(items.map((item) => JSON.stringify(Reflect.get(item, field.key)))).size;
  return (
    <FormDialog
      title={`Set a field of ${what}`}
      submitLabel="Set"
      schema={z.object({ [field.key]: field.schema })}
      initial={items[0] ?? {}}
      onSubmit={(changes) => {
        onSet(field, changes);
        return Promise.resolve();
      }}
      onClose={onClose}
    >
      <TextField
        select
        autoFocus
        label="Field"
        value={field.key}
        onChange={({ target }) => setField(fields.find(({ key }) => key === target.value) ?? field)}
      >
        {fields.map((one) => (
          <MenuItem key={one.key} value={one.key}>
            {labelOfField(one)}
          </MenuItem>
        ))}
      </TextField>
      <ValueInput
        key={field.key}
        field={field}
        hint={
          valueCount > 1
            ? `It replaces the ${valueCount} different values that they have now.`
            : 'They all have the same value now.'
        }
      />
    </FormDialog>
  );
}

function ValueInput({
  field: { key, layout },
  hint,
}: {
  readonly field: Field;
  readonly hint: string;
}): ReactElement {
  const input = { name: key, label: 'Value', hint };
  const kind = kindNamedBy(layout);
  if (kind) return <ReferenceInput {...input} kind={kind} multiple={layout.type === 'list'} />;
  if (layout.type === 'number') return <NumberInput {...input} />;
  if (layout.type === 'boolean') return <SelectInput {...input} options={YES_OR_NO} />;
  const members = Object.entries(layout.notes.members ?? {}).map(([value, { label }]) => ({ value, label }));
  return (
    <SelectInput<string | null>
      {...input}
      options={layout.nullable ? [{ value: null, label: 'Not set' }, ...members] : members}
    />
  );
}
