import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import { securitySettings } from '../../../contract/security/settings.ts';
import { counted } from '../../../contract/wording.ts';
import { SettingsCard, SettingsColumn } from '../../domain/resources/settings-card.tsx';
import { switchStyle } from '../../domain/status/status-styles.ts';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import {
  CheckInput,
  FieldRow,
  FormSection,
  NumberInput,
  SecretInput,
  TextInput,
} from '../../ui/form/fields.tsx';
import { Page } from '../../ui/layout/page.tsx';
import { Muted } from '../../ui/layout/panel.tsx';

function SecurityForm(): ReactElement {
  return (
    <>
      <FormSection title="Signing in">
        <FieldRow>
          <NumberInput name="sessionHours" label="Hours that it lasts" autoFocus />
          <NumberInput name="inactivityMinutes" label="Minutes without use" />
        </FieldRow>
        <CheckInput
          name="allowsPlainHttp"
          label="Serve HTTP beside HTTPS"
          hint="Otherwise a server that has a certificate sends HTTP on to HTTPS."
        />
      </FormSection>
      <FormSection title="Devices" lead="For a Mediant that has no credentials of its own or in the archive.">
        <TextInput name="userName" label="User name" />
        <SecretInput name="password" label="Password" isStored />
      </FormSection>
      <FormSection
        title="Other servers’ certificates"
        lead="For devices, directories, web services and probes over TLS."
      >
        <CheckInput
          name="verifiesCertificates"
          label="Verify certificates"
          hint="Against the system’s authorities and the certificate store."
        />
        <CheckInput
          name="verifiesNames"
          label="Verify their names too"
          disabled={!useWatch({ name: 'verifiesCertificates' })}
        />
      </FormSection>
      <FormSection title="Published address" lead="Routers, nodes and display links are given it.">
        <FieldRow>
          <TextInput name="ipAddress" label="IP address" />
          <TextInput name="hostName" label="Host name" />
        </FieldRow>
        <CheckInput name="publishesIpAddress" label="Prefer the IP address" />
      </FormSection>
    </>
  );
}

export function SecurityPage(): ReactElement {
  return (
    <Page title="Security" lead="How long people stay signed in, and whom Trunkline believes.">
      <SettingsColumn>
        <SettingsCard
          settings={securitySettings}
          title="Security settings"
          lead="They apply at once, to those who are already signed in too."
          form={SecurityForm}
          factsOf={(values) => ({
            'A sign-in lasts': counted(values.sessionHours, 'hour'),
            'Or, without use': counted(values.inactivityMinutes, 'minute'),
            'HTTP beside HTTPS': <StatusIcon {...switchStyle(values.allowsPlainHttp)} />,
            'User name on devices': values.userName,
            'Other servers’ certificates': !values.verifiesCertificates
              ? 'Not verified'
              : values.verifiesNames
                ? 'Verified, with their names'
                : 'Verified, but not their names',
            'Published address': (values.publishesIpAddress && values.ipAddress) ||
              values.hostName ||
              values.ipAddress || <Muted>Whichever was used to reach it</Muted>,
          })}
        />
      </SettingsColumn>
    </Page>
  );
}
