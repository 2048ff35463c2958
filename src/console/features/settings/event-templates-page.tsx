import { TextField } from '@mui/material';
import { Siren } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import {
  eventTemplates,
  matchedPart,
  matchingMethod,
  testEventTemplate,
  type EventLookup,
  type EventTemplate,
} from '../../../contract/alarms/event-template.ts';
import { labelOf } from '../../../contract/enumeration.ts';
import { properties } from '../../../contract/identity/property.ts';
import { listed, quoted } from '../../../contract/wording.ts';
import { useRequest } from '../../api/mutations.ts';
import { useNames } from '../../api/names.ts';
import { useItems } from '../../api/queries.ts';
import { ReferenceInput } from '../../domain/inputs/picker.tsx';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { switchStyle } from '../../domain/status/status-styles.ts';
import {
  CheckInput,
  FieldRow,
  FormSection,
  optionsOf,
  SelectInput,
  TextInput,
} from '../../ui/form/fields.tsx';
import { SettingsTest, type TestResult } from '../../ui/form/settings-test.tsx';
import { statusColumn, nameColumn, type Column } from '../../ui/grid/column.tsx';

const PROPERTIES = ['property'] as const;

function TemplateForm(): ReactElement {
  const [testValue, setTestValue] = useState('');
  const test = useRequest(testEventTemplate);
  const placeholders = ['Name', ...useItems(properties).map(({ name }) => name)].map((name) => `{${name}}`);

  async function run(values: EventLookup): Promise<TestResult> {
    const { result, userName } = await test.mutateAsync({ body: { ...values, testValue } });
    return {
      isGood: userName !== null,
      text:
        userName === null ? 'It finds no user.' : result || `It finds ${quoted(userName)}, and says nothing.`,
    };
  }

  return (
    <>
      <TextInput name="name" label="Name of the event" autoFocus />
      <FormSection title="Find the user">
        <SelectInput name="part" label="Where the call’s" options={optionsOf(matchedPart)} />
        <FieldRow>
          <SelectInput name="method" label="Test" options={optionsOf(matchingMethod)} />
          <ReferenceInput name="propertyId" label="Property" kind="property" />
        </FieldRow>
      </FormSection>
      <TextInput
        name="template"
        label="What the event says"
        lines={2}
        hint={`It can hold ${listed(placeholders, 'and', 12)}.`}
      />
      <CheckInput name="isEnabled" label="On" />
      <SettingsTest label="Try it" run={run}>
        <TextField
          label="A number, name or address"
          value={testValue}
          onChange={({ target }) => setTestValue(target.value)}
        />
      </SettingsTest>
    </>
  );
}

export function EventTemplatesPage(): ReactElement {
  const nameOf = useNames(PROPERTIES);
  const columns = useMemo(
    (): Column<EventTemplate>[] => [
      nameColumn('Event'),
      statusColumn('State', ({ isEnabled }) => switchStyle(isEnabled)),
      {
        header: 'Finds the user by',
        flex: 2,
        text: ({ part, propertyId }) =>
          propertyId === null ? '' : `${labelOf(matchedPart, part)} in ${nameOf('property', propertyId)}`,
      },
      { header: 'Says', flex: 3, text: ({ template }) => template },
    ],
    [nameOf],
  );
  return (
    <ResourcePage
      resource={eventTemplates}
      title="Alarm details"
      icon={Siren}
      lead="What the event of a matching rule says of the caller, such as their building and floor. The first that finds a user is used."
      columns={columns}
      form={TemplateForm}
      blank={{ name: '' }}
      width={520}
    />
  );
}
