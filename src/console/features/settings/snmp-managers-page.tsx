import { RadioTower } from 'lucide-react';
import type { ReactElement } from 'react';
import { snmpTargets, testSnmpTarget, type SnmpTarget } from '../../../contract/alarms/forwarding.ts';
import type { FieldsProps } from '../../domain/resources/resource-drawer.tsx';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { SecretInput } from '../../ui/form/fields.tsx';
import type { Column } from '../../ui/grid/column.tsx';
import { addressColumn, AddressFields, testColumn } from './forwarding-parts.tsx';

const columns: Column<SnmpTarget>[] = [addressColumn, testColumn(testSnmpTarget)];

function SnmpForm({ item }: FieldsProps<SnmpTarget>): ReactElement {
  return (
    <>
      <AddressFields label="IP address" />
      <SecretInput
        name="community"
        label="Community"
        isStored={item !== undefined}
        isSet={item !== undefined}
      />
    </>
  );
}

export function SnmpManagersPage(): ReactElement {
  const lead = 'Managers that are sent a v2c trap for each alarm, change of severity, clearing and event.';
  return (
    <ResourcePage resource={snmpTargets} icon={RadioTower} lead={lead} columns={columns} form={SnmpForm} />
  );
}
