import { UserCog } from 'lucide-react';
import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import { labelOf } from '../../../contract/enumeration.ts';
import { role, type Role } from '../../../contract/role.ts';
import { operators, type Operator } from '../../../contract/security/operator.ts';
import type { FieldsProps } from '../../domain/resources/resource-drawer.tsx';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { optionsOf, SecretInput, SelectInput, TextInput } from '../../ui/form/fields.tsx';
import { nameColumn, type Column } from '../../ui/grid/column.tsx';

const roleHints: Record<Role, string> = {
  SECURITY_ADMIN: 'May do everything.',
  ADMIN: 'May do all but manage operators, credentials and security settings.',
  OPERATOR: 'May look, handle alarms, lock equipment and plan maintenance.',
  MONITOR: 'May look and run tests, and change nothing.',
  DEVICE: 'For a node: it asks for routes and reports calls.',
  ROUTER: 'For “trunkline router”.',
};

function OperatorForm({ item }: FieldsProps<Operator>): ReactElement {
  const chosen = useWatch({ name: 'role' }) as Role;
  return (
    <>
      <TextInput name="name" label="User name" autoFocus />
      <SelectInput
        name="role"
        label="Role"
        options={optionsOf(role, Object.keys(roleHints) as Role[])}
        hint={roleHints[chosen]}
      />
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
