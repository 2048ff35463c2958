import { TextField } from '@mui/material';
import { Webhook } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { useFormContext, useWatch } from 'react-hook-form';
import type { Identified } from '../../../../contract/collections.ts';
import { labelOf } from '../../../../contract/enumeration.ts';
import {
  parameterOf,
  parametersOf,
  serviceType,
  testWebService,
  webServices,
  type Parameter,
  type ServiceType,
  type WebService,
} from '../../../../contract/policies/web-service.ts';
import { useCan } from '../../../api/capabilities.ts';
import { useRequest } from '../../../api/mutations.ts';
import type { FieldsProps } from '../../../domain/resources/resource-drawer.tsx';
import { ResourcePage } from '../../../domain/resources/resource-page.tsx';
import { FormSection, optionsOf, SecretInput, SelectInput, TextInput } from '../../../ui/form/fields.tsx';
import { SettingsTest, type TestResult } from '../../../ui/form/settings-test.tsx';
import { nameColumn, type Column } from '../../../ui/grid/column.tsx';

const columns: Column<WebService>[] = [
  nameColumn(),
  { header: 'Type', text: ({ type }) => labelOf(serviceType, type) },
  { header: 'URL', text: (service) => parameterOf(service, 'url'), flex: 3 },
  {
    header: 'Time limit',
    text: (service) => parameterOf(service, 'timeout').replace(/\d$/, '$& ms'),
    width: 120,
  },
];

const explanations: Record<ServiceType, string> = {
  NUMBER_PORTABILITY: 'It is asked about each call, and may give another called number.',
  SECURITY_SCORE: 'It is asked about each call, and gives a score that routing rules can test.',
  DID_MASKING: 'Trunkline keeps the masks itself. The pool and the expiry are set in the policy rule.',
};

function ServiceTest({ id }: Identified): ReactElement {
  const [call, setCall] = useState({ sourceUser: '', destinationUser: '' });
  const test = useRequest(testWebService);

  async function run(): Promise<TestResult> {
    const { isAnswered, description, milliseconds } = await test.mutateAsync({ params: { id }, body: call });
    return { isGood: isAnswered, text: `${description} That took ${milliseconds} ms.` };
  }

  return (
    <FormSection title="Try it" lead="With the settings as they were last saved.">
      <SettingsTest label="Test" run={run}>
        <TextField
          label="Calling number"
          value={call.sourceUser}
          onChange={({ target }) => setCall({ ...call, sourceUser: target.value })}
        />
        <TextField
          label="Called number"
          value={call.destinationUser}
          onChange={({ target }) => setCall({ ...call, destinationUser: target.value })}
        />
      </SettingsTest>
    </FormSection>
  );
}

function ServiceForm({ item }: FieldsProps<WebService>): ReactElement {
  const { setValue } = useFormContext();
  const [type, parameters] = useWatch({ name: ['type', 'parameters'] }) as [ServiceType, Parameter[]];
  const mayTest = useCan(testWebService);

  function changeType(next: ServiceType): void {
    if (parametersOf[next].length !== parameters.length)
      setValue('parameters', structuredClone(parametersOf[next]), { shouldDirty: true });
  }

  return (
    <>
      <TextInput name="name" label="Name" autoFocus />
      <SelectInput
        name="type"
        label="Type"
        options={optionsOf(serviceType)}
        hint={explanations[type]}
        onChosen={changeType}
      />
      {parameters.map(({ name, label }, index) =>
        name === 'password' ? (
          <SecretInput key={name} name="password" label={label} isStored={item !== undefined} />
        ) : (
          <TextInput key={name} name={`parameters.${index}.value`} label={label} />
        ),
      )}
      {item && item.type !== 'DID_MASKING' && mayTest && <ServiceTest id={item.id} />}
    </>
  );
}

const blank = { type: 'NUMBER_PORTABILITY', parameters: parametersOf.NUMBER_PORTABILITY };

export function WebServicesPage(): ReactElement {
  return (
    <ResourcePage
      resource={webServices}
      icon={Webhook}
      lead="What Policy Studio can ask about a call: a ported number, a security score, or a number to hide behind."
      columns={columns}
      form={ServiceForm}
      blank={blank}
      width={520}
    />
  );
}
