import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import { role, type Role } from '../../../contract/role.ts';
import { optionsOf, SelectInput } from '../../ui/form/fields.tsx';

export const roleHints: Record<Role, string> = {
  SECURITY_ADMIN: 'May do everything.',
  ADMIN: 'May do all but manage operators, credentials and security settings.',
  OPERATOR: 'May look, handle alarms, lock equipment and plan maintenance.',
  MONITOR: 'May look and run tests, and change nothing.',
  DEVICE: 'For a node: it asks for routes and reports calls.',
  ROUTER: 'For “trunkline router”.',
};

export function RoleInput(): ReactElement {
  const chosen = useWatch({ name: 'role' }) as Role;
  return (
    <SelectInput
      name="role"
      label="Role"
      options={optionsOf(role, Object.keys(roleHints) as Role[])}
      hint={roleHints[chosen]}
    />
  );
}
