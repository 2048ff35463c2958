import { BookUser } from 'lucide-react';
import type { ReactElement } from 'react';
import { properties, removeProperties, type Property } from '../../../contract/identity/property.ts';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { CheckInput, TextInput } from '../../ui/form/fields.tsx';
import { nameColumn, type Column } from '../../ui/grid/column.tsx';

const yesOrNo = (isSet: boolean): string => (isSet ? 'Yes' : 'No');

const columns: Column<Property>[] = [
  nameColumn(),
  { header: 'Description', text: ({ description }) => description, flex: 2 },
  { header: 'Dialable', text: ({ isDialable }) => yesOrNo(isDialable), width: 110 },
  { header: 'In the list', text: ({ isShown }) => yesOrNo(isShown), width: 120 },
  {
    header: 'Filled',
    text: ({ isLocal }) => (isLocal ? 'By hand' : 'From a directory or a file'),
    width: 200,
  },
];

function PropertyForm(): ReactElement {
  return (
    <>
      <TextInput name="name" label="Name" autoFocus />
      <TextInput name="description" label="Description" />
      <TextInput
        name="defaultRemoteName"
        label="Usual name in a directory or a file"
        hint="Such as telephoneNumber. New LDAP servers and files are mapped by it."
      />
      <CheckInput
        name="isDialable"
        label="Dialable"
        hint="It holds a number or an address. User groups find a call’s user by such a property."
      />
      <CheckInput name="isShown" label="Show it in the list of users" />
    </>
  );
}

export function PropertiesPage(): ReactElement {
  return (
    <ResourcePage
      resource={properties}
      title="Property dictionary"
      icon={BookUser}
      lead="What can be known about a user: an extension, a department, a floor."
      columns={columns}
      form={PropertyForm}
      removeMany={removeProperties}
    />
  );
}
