import { KeyRound } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { byId, groupBy, idsOf } from '../../../contract/collections.ts';
import { labelOf } from '../../../contract/enumeration.ts';
import {
  credentialType,
  deviceCredentials,
  type DeviceCredential,
} from '../../../contract/security/credential.ts';
import { nodes } from '../../../contract/topology/node.ts';
import { useItems } from '../../api/queries.ts';
import type { FieldsProps } from '../../domain/resources/resource-drawer.tsx';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { optionsOf, SecretInput, SelectInput, TextInput } from '../../ui/form/fields.tsx';
import { linkColumn, type Column } from '../../ui/grid/column.tsx';

function CredentialForm({ item }: FieldsProps<DeviceCredential>): ReactElement {
  return (
    <>
      <TextInput
        name="userName"
        label="User name"
        autoFocus
        hint="Reading a Mediant’s configuration takes an administrator’s account."
      />
      <SecretInput name="password" label="Password" isStored={item !== undefined} />
      <SelectInput
        name="type"
        label="Kind of account"
        options={optionsOf(credentialType)}
        hint="A label, to tell them apart."
      />
      <TextInput name="description" label="Description" />
    </>
  );
}

export function CredentialsPage(): ReactElement {
  const all = useItems(nodes);
  const columns = useMemo((): Column<DeviceCredential>[] => {
    const users = groupBy(all, ({ credentialsId }) => credentialsId);
    const named = byId(all);
    return [
      { header: 'User name', text: ({ userName }) => userName },
      { header: 'Kind', text: ({ type }) => labelOf(credentialType, type) },
      { header: 'Description', text: ({ description }) => description, flex: 2 },
      {
        ...linkColumn<DeviceCredential>(
          'Used for',
          'node',
          ({ id }) => idsOf(users.get(id) ?? []),
          (_, id) => named.get(id)?.name ?? '',
        ),
        flex: 2,
      },
    ];
  }, [all]);
  return (
    <ResourcePage
      resource={deviceCredentials}
      icon={KeyRound}
      lead="The accounts with which Trunkline signs in to devices."
      columns={columns}
      form={CredentialForm}
    />
  );
}
