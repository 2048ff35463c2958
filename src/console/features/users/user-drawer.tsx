import { Alert, Link } from '@mui/material';
import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import { Link as RouterLink } from 'react-router';
import { byId } from '../../../contract/collections.ts';
import { properties, type Property } from '../../../contract/identity/property.ts';
import { users, type User } from '../../../contract/identity/user.ts';
import { quoted } from '../../../contract/wording.ts';
import { useItems } from '../../api/queries.ts';
import { ResourceDrawer, type FieldsProps } from '../../domain/resources/resource-drawer.tsx';
import { TextInput } from '../../ui/form/fields.tsx';
import { useIsReadOnly } from '../../ui/form/use-field.ts';
import { Muted } from '../../ui/layout/panel.tsx';
function UserForm({ item }: FieldsProps<User>): ReactElement {
  const known = byId(useItems(properties));
  const values = useWatch({ name: 'values' }) as User['values'];
  const isEditable = !useIsReadOnly();
  return (
    <>
      {isEditable && item?.isRemote && (
        <Alert severity="info">What comes from {quoted(item.origin)} can be changed only there.</Alert>
      )}
      <TextInput name="name" label="Name" autoFocus disabled={item?.isRemote} />
      {values.map(({ propertyId, value }, index) => (
        <TextInput
          key={propertyId}
          name={`values.${index}.value`}
          label={known.get(propertyId)?.name ?? ''}
          lines={value.includes('\n') ? 2 : undefined}
          disabled={item?.mappedPropertyIds.includes(propertyId)}
        />
      ))}
      {values.length === 0 && (
        <Muted>
          Users get their fields from the{' '}
          <Link component={RouterLink} to="/properties" underline="always">
            property dictionary
          </Link>
          , which is empty.
        </Muted>
      )}
    </>
  );
}

/** It has a field for each property of the dictionary. */
export function UserDrawer({ known }: { readonly known: readonly Property[] }): ReactElement {
  const fieldsFor = (values: User['values']): object[] =>
    known.map(({ id }) => ({
      propertyId: id,
      value: values.find(({ propertyId }) => propertyId === id)?.value ?? '',
    }));
  return (
    <ResourceDrawer
      resource={users}
      form={UserForm}
      blank={{ values: fieldsFor([]) }}
      toValues={({ name, values }) => ({ name, values: fieldsFor(values) })}
    />
  );
}
