import { TextField } from '@mui/material';
import { useState, type ReactElement, type ReactNode } from 'react';
import { labelOf } from '../../../contract/enumeration.ts';
import type { Operation } from '../../../contract/operation.ts';
import {
  defaultRole,
  ldapSignIn,
  radiusSignIn,
  testLdapSignIn,
  testRadiusSignIn,
  type LdapSignIn,
  type RadiusSignIn,
} from '../../../contract/security/remote-sign-in.ts';
import { useHasAdditions } from '../../api/capabilities.ts';
import { useReader } from '../../api/queries.ts';
import { LdapEncryptionInput } from '../../domain/inputs/ldap-encryption-input.tsx';
import { SettingsCard, SettingsColumn } from '../../domain/resources/settings-card.tsx';
import { switchStyle } from '../../domain/status/status-styles.ts';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import {
  CheckInput,
  FieldRow,
  FormSection,
  NumberInput,
  optionsOf,
  SecretInput,
  SelectInput,
  TextInput,
} from '../../ui/form/fields.tsx';
import { SettingsTest } from '../../ui/form/settings-test.tsx';
import { Page } from '../../ui/layout/page.tsx';

type Test<Values> = Operation<
  { description: string },
  unknown,
  Partial<Values> & { account: { name: string; password: string } },
  undefined
>;

/** The account is no setting, so it stays out of the form's values. */
function AccountTest<Values>({ test }: { readonly test: Test<Values> }): ReactElement {
  const read = useReader();
  const [account, setAccount] = useState({ name: '', password: '' });
  const input = (key: keyof typeof account, label: string, type: string): ReactElement => (
    <TextField
      label={label}
      type={type}
      autoComplete="new-password"
      value={account[key]}
      onChange={({ target }) => setAccount({ ...account, [key]: target.value })}
    />
  );
  return (
    <FormSection title="Try it" lead="With the settings above, saved or not.">
      <SettingsTest<Values>
        label="Test"
        run={async (values) => ({
          isGood: true,
          text: (await read(test, { body: { ...values, account } })).description,
        })}
      >
        {input('name', 'Account', 'text')}
        {input('password', 'Its password', 'password')}
      </SettingsTest>
    </FormSection>
  );
}

function ServerFields(): ReactElement {
  return (
    <>
      <CheckInput name="isEnabled" label="On" />
      <FieldRow sx={{ gridTemplateColumns: '2fr 1fr' }}>
        <TextInput name="host" label="Host" autoFocus />
        <NumberInput name="port" label="Port" />
      </FieldRow>
    </>
  );
}

function LdapSignInForm(): ReactElement {
  const hasAdditions = useHasAdditions();
  return (
    <>
      <ServerFields />
      <LdapEncryptionInput />
      <TextInput
        name="bindName"
        label="Search as"
        hint="A distinguished name. Leave it empty to search anonymously."
      />
      <SecretInput name="password" label="Password" isStored />
      <TextInput name="baseObject" label="Search under" />
      <FormSection
        title="Roles"
        lead="The value of the attribute that gives each role, such as a group’s distinguished name."
      >
        <FieldRow>
          <TextInput name="mappings.userNameAttribute" label="User name attribute" />
          <TextInput name="mappings.permissionsAttribute" label="Role attribute" />
        </FieldRow>
        <TextInput name="mappings.securityAdminMapping" label="Security administrator" />
        <TextInput name="mappings.adminMapping" label="Administrator" />
        {hasAdditions && <TextInput name="mappings.operatorMapping" label="Operator" />}
        <TextInput name="mappings.monitorMapping" label="Monitor" />
        {hasAdditions && (
          <CheckInput
            name="includesNestedGroups"
            label="Include nested groups"
            hint="With memberOf, a group inside one of these gives its role too."
          />
        )}
      </FormSection>
      <AccountTest<LdapSignIn> test={testLdapSignIn} />
    </>
  );
}

function RadiusSignInForm(): ReactElement {
  const hasAdditions = useHasAdditions();
  return (
    <>
      <ServerFields />
      <SecretInput name="sharedSecret" label="Shared secret" isStored />
      <FieldRow>
        <NumberInput name="timeout" label="Seconds to wait" />
        <NumberInput name="retryCount" label="Retries" />
      </FieldRow>
      <SelectInput
        name="defaultRole"
        label="Default role"
        options={optionsOf(defaultRole).filter(({ value }) => hasAdditions || value !== 'OPERATOR')}
        hint="For an account that is given no ACL-Auth-Level."
      />
      {hasAdditions && (
        <NumberInput
          name="operatorLevel"
          label="Operator level"
          hint="The ACL-Auth-Level that gives the role Operator, such as 75. Otherwise 50 is Monitor, 100 Administrator and 200 Security administrator."
        />
      )}
      {hasAdditions && (
        <CheckInput
          name="requiresAuthenticator"
          label="Require Message-Authenticator"
          hint="Turn it on if the server sends one: it stops forged answers."
        />
      )}
      <AccountTest<RadiusSignIn> test={testRadiusSignIn} />
    </>
  );
}

function serverFacts({
  isEnabled,
  host,
  port,
}: Pick<LdapSignIn, 'isEnabled' | 'host' | 'port'>): Record<string, ReactNode> {
  return { State: <StatusIcon {...switchStyle(isEnabled)} />, Server: host && `${host}, port ${port}` };
}

export function RemoteSignInPage(): ReactElement {
  return (
    <Page
      title="LDAP and RADIUS"
      lead="One of them can sign operators in. Local operators get in either way."
    >
      <SettingsColumn>
        <SettingsCard
          settings={ldapSignIn}
          title="LDAP"
          lead="A directory checks the password, and its groups give the role."
          form={LdapSignInForm}
          factsOf={({ baseObject, parsedCertificate, ...values }) => ({
            ...serverFacts(values),
            'Searches under': baseObject,
            Certificate:
              parsedCertificate &&
              `${parsedCertificate.subject}, until ${parsedCertificate.notAfter.slice(0, 10)}`,
          })}
        />
        <SettingsCard
          settings={radiusSignIn}
          title="RADIUS"
          lead="A server checks the password, and AudioCodes’ ACL-Auth-Level gives the role."
          form={RadiusSignInForm}
          factsOf={(values) => ({
            ...serverFacts(values),
            'Default role': labelOf(defaultRole, values.defaultRole),
          })}
        />
      </SettingsColumn>
    </Page>
  );
}
