import { Antenna } from 'lucide-react';
import type { ReactElement } from 'react';
import { trapCredentials, type TrapCredential } from '../../../contract/alarms/traps.ts';
import type { FieldsProps } from '../../domain/resources/resource-drawer.tsx';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { TextInput } from '../../ui/form/fields.tsx';
import type { Column } from '../../ui/grid/column.tsx';
import { SnmpSecurityFields, useSnmpEngine, versionColumn } from './snmp-security-fields.tsx';

const columns: Column<TrapCredential>[] = [
  { header: 'Name', flex: 1.5, text: ({ name }) => name },
  versionColumn,
];

function TrapCredentialForm({ item }: FieldsProps<TrapCredential>): ReactElement {
  return (
    <>
      <TextInput name="name" label="Name" autoFocus />
      <SnmpSecurityFields item={item} engineIdLabel="Trunkline’s engine ID, for a node that sends informs" />
    </>
  );
}

function portInWords(port: number | null | undefined): string {
  if (port === undefined) return '';
  return port === null
    ? ' No trap is taken until Trunkline is started with --trap-port.'
    : ` Send them to UDP port ${port}.`;
}

export function TrapCredentialsPage(): ReactElement {
  const lead = `The communities and v3 users with which nodes may send traps.${portInWords(useSnmpEngine()?.trapPort)}`;
  return (
    <ResourcePage
      resource={trapCredentials}
      icon={Antenna}
      lead={lead}
      columns={columns}
      form={TrapCredentialForm}
    />
  );
}
