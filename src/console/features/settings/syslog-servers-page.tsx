import { Send } from 'lucide-react';
import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import {
  recordFormat,
  syslogLevel,
  syslogProtocol,
  syslogSource,
  syslogTargets,
  testSyslogTarget,
  type SyslogTarget,
} from '../../../contract/alarms/forwarding.ts';
import { labelOf } from '../../../contract/enumeration.ts';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { switchStyle } from '../../domain/status/status-styles.ts';
import { CheckInput, optionsOf, SelectInput } from '../../ui/form/fields.tsx';
import { statusColumn, type Column } from '../../ui/grid/column.tsx';
import { addressColumn, AddressFields, testColumn } from './forwarding-parts.tsx';

const columns: Column<SyslogTarget>[] = [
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

export function SyslogServersPage(): ReactElement {
  const lead = 'Servers that are sent alarms, journal entries and routing decisions as they happen.';
  return (
    <ResourcePage resource={syslogTargets} icon={Send} lead={lead} columns={columns} form={SyslogForm} />
  );
}
