import { RadioTower } from 'lucide-react';
import type { ReactElement } from 'react';
import { snmpTargets, testSnmpTarget, type SnmpTarget } from '../../../contract/alarms/forwarding.ts';
import type { FieldsProps } from '../../domain/resources/resource-drawer.tsx';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import type { Column } from '../../ui/grid/column.tsx';
import { addressColumn, AddressFields, testColumn } from './forwarding-parts.tsx';
import { SnmpSecurityFields, versionColumn } from './snmp-security-fields.tsx';

const columns: Column<SnmpTarget>[] = [addressColumn, versionColumn, testColumn(testSnmpTarget)];

function SnmpForm({ item }: FieldsProps<SnmpTarget>): ReactElement {
  return (
    <>
      <AddressFields label="IP address" />
      <SnmpSecurityFields item={item} engineIdLabel="Trunkline’s engine ID, which the manager must know" />
    </>
  );
}

export function SnmpManagersPage(): ReactElement {
  const lead = 'Managers that are sent a trap for each alarm, change of severity, clearing and event.';
  return (
    <ResourcePage resource={snmpTargets} icon={RadioTower} lead={lead} columns={columns} form={SnmpForm} />
  );
}
