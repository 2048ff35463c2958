import { UserCog } from 'lucide-react';
import type { ReactElement } from 'react';
import { labelOf } from '../../../contract/enumeration.ts';
import { role } from '../../../contract/role.ts';
import { operators, type Operator } from '../../../contract/security/operator.ts';
import type { FieldsProps } from '../../domain/resources/resource-drawer.tsx';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { SecretInput, TextInput } from '../../ui/form/fields.tsx';
import { nameColumn, type Column } from '../../ui/grid/column.tsx';
import { RoleInput, roleHints } from './role-input.tsx';

function OperatorForm({ item }: FieldsProps<Operator>): ReactElement {
  return (
    <>
      <TextInput name="name" label="User name" autoFocus />
      <RoleInput />
      <SecretInput name="password" label="Password" isStored={item !== undefined} />
    </>
  );
}

const operatorColumns: Column<Operator>[] = [
  nameColumn('User name'),
  { header: 'Role', text: (operator) => labelOf(role, operator.role) },
  { header: 'What it allows', text: (operator) => roleHints[operator.role], flex: 3 },
];

export function OperatorsPage(): ReactElement {
  return (
    <ResourcePage
      resource={operators}
      icon={UserCog}
      lead="The people and machines that sign in to Trunkline."
      columns={operatorColumns}
      form={OperatorForm}
      deleteWarning="Their access ends at once."
    />
  );
}
