import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import {
  DEFAULT_FILTER,
  testLdapServer,
  type LdapConnection,
  type LdapServer,
} from '../../../contract/identity/ldap-server.ts';
import { listed } from '../../../contract/wording.ts';
import { useRequest } from '../../api/mutations.ts';
import { useMay } from '../../api/session.ts';
import { LdapEncryptionInput } from '../../domain/inputs/ldap-encryption-input.tsx';
import type { FieldsProps } from '../../domain/resources/resource-drawer.tsx';
import { FieldRow, FormSection, NumberInput, SecretInput, TextInput } from '../../ui/form/fields.tsx';
import { SettingsTest, type TestResult } from '../../ui/form/settings-test.tsx';
import { AttributeInput } from './attribute-input.tsx';
import { FullSyncInputs } from './full-sync-inputs.tsx';
import { MappingsInput } from './mappings-input.tsx';

export function LdapForm({ item }: FieldsProps<LdapServer>): ReactElement {
  const isDefaultFilter = useWatch({ name: 'searchFilter' }) === DEFAULT_FILTER;
  const test = useRequest(testLdapServer);
  const mayTest = useMay(testLdapServer);

  async function run(values: LdapConnection): Promise<TestResult> {
    const { attributes } = await test.mutateAsync({ body: { ...values, id: item?.id } });
    const names = attributes.map(({ name }) => name);
    return {
      isGood: names.length > 0,
      text:
        names.length > 0
          ? `Connected. Its users have ${listed(names, 'and', 40)}.`
          : 'Connected, but the search finds nobody.',
    };
  }

  return (
    <>
      <TextInput name="name" label="Name" autoFocus />
      <FieldRow sx={{ gridTemplateColumns: '3fr 1fr' }}>
        <TextInput name="host" label="Host" />
        <NumberInput name="port" label="Port" />
      </FieldRow>
      <LdapEncryptionInput />
      <FieldRow>
        <TextInput name="bindName" label="Sign in as" placeholder="cn=reader,dc=example,dc=com" />
        <SecretInput name="password" label="Password" isStored={item !== undefined} />
      </FieldRow>
      <FieldRow>
        <TextInput name="baseObject" label="Search under" placeholder="ou=people,dc=example,dc=com" />
        <TextInput
          name="searchFilter"
          label="Filter"
          isCode
          hint={
            isDefaultFilter
              ? 'On Active Directory, this leaves out computers and disabled accounts.'
              : undefined
          }
        />
      </FieldRow>
      {mayTest && <SettingsTest label="Test the connection" run={run} />}
      <FormSection title="Properties" hint="A test lists the attributes to choose from.">
        <MappingsInput blank={{ attribute: '' }}>
          {(within) => (
            <AttributeInput
              name={`${within}attribute`}
              label="From attribute"
              known={test.data?.attributes.map(({ name }) => name) ?? []}
            />
          )}
        </MappingsInput>
      </FormSection>
      <FormSection
        title="Schedule"
        lead="Only a full sync notices who has left. An interval of 0 turns that sync off."
      >
        <FieldRow>
          <NumberInput name="syncIntervalMinutes" label="Changes every (minutes)" />
          <NumberInput name="timeoutMinutes" label="Wait for an answer (minutes)" />
        </FieldRow>
        <FullSyncInputs />
      </FormSection>
    </>
  );
}
