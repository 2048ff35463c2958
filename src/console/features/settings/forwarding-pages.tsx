import { RadioTower, Send } from 'lucide-react';
import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import {
  recordFormat,
  snmpTargets,
  syslogLevel,
  syslogProtocol,
  syslogSource,
  syslogTargets,
  testSnmpTarget,
  testSyslogTarget,
  type SendTest,
  type SnmpTarget,
  type SyslogTarget,
} from '../../../contract/alarms/forwarding.ts';
import type { Identified } from '../../../contract/collections.ts';
import { labelOf } from '../../../contract/enumeration.ts';
import { useCan } from '../../api/capabilities.ts';
import { useRequest } from '../../api/mutations.ts';
import type { FieldsProps } from '../../domain/resources/resource-drawer.tsx';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { switchStyle } from '../../domain/status/status-styles.ts';
import { RowButton } from '../../ui/controls/command-menu.tsx';
import { toast, toastError } from '../../ui/feedback/toasts.tsx';
import {
  CheckInput,
  FieldRow,
  NumberInput,
  optionsOf,
  SecretInput,
  SelectInput,
  TextInput,
} from '../../ui/form/fields.tsx';
import { statusColumn, type Column } from '../../ui/grid/column.tsx';

function TestButton({
  operation,
  id,
}: {
  readonly operation: SendTest;
  readonly id: number;
}): ReactElement | null {
  const test = useRequest(operation);
  if (!useCan(operation)) return null;
  const send = (): void =>
    void test.mutateAsync({ params: { id } }).then(({ description }) => toast(description), toastError);
  return <RowButton label="Send a test" icon={Send} loading={test.isPending} onClick={send} />;
}

function testColumn(operation: SendTest): Column<Identified> {
  return {
    header: 'Test',
    width: 150,
    text: () => '',
    cell: ({ id }) => <TestButton operation={operation} id={id} />,
  };
}

const addressColumn: Column<SnmpTarget> = {
  header: 'Address',
  flex: 1.5,
  text: ({ host, port }) => `${host}, port ${port}`,
};

function AddressFields({ label }: { readonly label: string }): ReactElement {
  return (
    <FieldRow sx={{ gridTemplateColumns: '2fr 1fr' }}>
      <TextInput name="host" label={label} autoFocus />
      <NumberInput name="port" label="Port" />
    </FieldRow>
  );
}

const syslogColumns: Column<SyslogTarget>[] = [
  addressColumn,
  statusColumn('State', ({ enabled }) => switchStyle(enabled)),
  { header: 'Protocol', text: ({ protocol }) => protocol, width: 110 },
  { header: 'Receives', text: ({ source }) => labelOf(syslogSource, source) },
  { header: 'From level', text: ({ level }) => labelOf(syslogLevel, level), width: 120 },
  testColumn(testSyslogTarget),
];

function SyslogForm(): ReactElement {
  const isForRouting = useWatch({ name: 'source' }) === 'ROUTER';
  return (
    <>
      <AddressFields label="Host" />
      <SelectInput name="protocol" label="Protocol" options={optionsOf(syslogProtocol)} />
      <SelectInput name="source" label="Receives" options={optionsOf(syslogSource)} />
      <SelectInput
        name="level"
        label="From level"
        options={optionsOf(syslogLevel)}
        hint={
          isForRouting
            ? 'Call records are at the info level, and tested calls at debug.'
            : 'Critical and major alarms are errors; lesser ones and failed sign-ins are warnings.'
        }
      />
      {isForRouting && <SelectInput name="recordFormat" label="Format" options={optionsOf(recordFormat)} />}
      <CheckInput name="enabled" label="On" />
    </>
  );
}

export function SyslogPage(): ReactElement {
  const lead = 'Servers that are sent alarms, journal entries and routing decisions as they happen.';
  return (
    <ResourcePage
      resource={syslogTargets}
      icon={Send}
      lead={lead}
      columns={syslogColumns}
      form={SyslogForm}
    />
  );
}

const snmpColumns: Column<SnmpTarget>[] = [addressColumn, testColumn(testSnmpTarget)];

function SnmpForm({ item }: FieldsProps<SnmpTarget>): ReactElement {
  return (
    <>
      <AddressFields label="IP address" />
      <SecretInput name="community" label="Community" isStored={item !== undefined} />
    </>
  );
}

export function SnmpPage(): ReactElement {
  const lead = 'Managers that are sent a v2c trap for each alarm, change of severity, clearing and event.';
  return (
    <ResourcePage
      resource={snmpTargets}
      icon={RadioTower}
      lead={lead}
      columns={snmpColumns}
      form={SnmpForm}
    />
  );
}
