import { Box } from '@mui/material';
import type { ReactElement } from 'react';
import {
  testEntraTenant,
  type EntraSettings,
  type EntraTenant,
} from '../../../contract/identity/entra-tenant.ts';
import { useRequest } from '../../api/mutations.ts';
import { useMay } from '../../api/session.ts';
import type { FieldsProps } from '../../domain/resources/resource-drawer.tsx';
import {
  CheckInput,
  FieldRow,
  FormSection,
  NumberInput,
  SecretInput,
  TextInput,
} from '../../ui/form/fields.tsx';
import { SettingsTest, type TestResult } from '../../ui/form/settings-test.tsx';
import { AttributeInput } from './attribute-input.tsx';
import { usualAttributes } from './entra-attributes.ts';
import { FullSyncInputs } from './full-sync-inputs.tsx';
import { MappingsInput } from './mappings-input.tsx';

export function EntraForm({ item }: FieldsProps<EntraTenant>): ReactElement {
  const test = useRequest(testEntraTenant);
  const mayTest = useMay(testEntraTenant);

  async function run(settings: EntraSettings): Promise<TestResult> {
    const { users } = await test.mutateAsync({ body: { ...settings, id: item?.id } });
    if (users.length === 0)
      return { isGood: false, text: 'Connected, but no user was found who would be taken.' };
    const text = (
      <>
        Connected. The first users are:
        <Box component="ul" sx={{ m: 0, mt: 0.5, pl: 2.5 }}>
          {users.map(({ name, values }, index) => (
            <li key={index}>{[name, ...values.map(({ value }) => value)].join(' · ')}</li>
          ))}
        </Box>
      </>
    );
    return { isGood: true, text };
  }

  return (
    <>
      <TextInput name="name" label="Name" autoFocus />
      <FormSection
        title="App registration"
        hint="It needs Microsoft Graph’s application permission User.Read.All, with admin consent."
      >
        <FieldRow>
          <TextInput name="tenantId" label="Tenant ID" />
          <TextInput name="clientId" label="Client ID" />
        </FieldRow>
        <SecretInput
          name="clientSecret"
          label="Client secret"
          isStored={item !== undefined}
          isSet={item !== undefined}
        />
        <FieldRow>
          <TextInput
            name="loginUrl"
            label="Login address"
            hint="Change these two only for a national cloud."
          />
          <TextInput name="graphUrl" label="Graph address" />
        </FieldRow>
        <FieldRow>
          <CheckInput name="includesDisabled" label="Include disabled accounts" />
          <CheckInput name="includesGuests" label="Include guests" />
        </FieldRow>
        {mayTest && <SettingsTest label="Test the connection" run={run} />}
      </FormSection>
      <FormSection title="Properties" hint="Of a list, such as businessPhones, the first value is used.">
        <MappingsInput blank={{ attribute: '' }}>
          {(within) => (
            <AttributeInput name={`${within}attribute`} label="From attribute" known={usualAttributes} />
          )}
        </MappingsInput>
      </FormSection>
      <FormSection title="Schedule" lead="An interval of 0 turns that sync off.">
        <NumberInput name="syncIntervalMinutes" label="Changes every (minutes)" />
        <FullSyncInputs />
      </FormSection>
    </>
  );
}
