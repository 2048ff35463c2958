import { Stack } from '@mui/material';
import { Copy } from 'lucide-react';
import type { ReactElement } from 'react';
import { labelOf } from '../../../contract/enumeration.ts';
import {
  getLastOidcRefusal,
  mappedRole,
  oidcSignIn,
  testOidcSignIn,
  type OidcSignIn,
} from '../../../contract/security/oidc.ts';
import { SINGLE_SIGN_ON_PAGE } from '../../../contract/security/sign-in.ts';
import { useAnswer, useReader } from '../../api/queries.ts';
import { SettingsCard, SettingsColumn, SettingsFrame } from '../../domain/resources/settings-card.tsx';
import { switchStyle } from '../../domain/status/status-styles.ts';
import { copyText } from '../../ui/clipboard.ts';
import { IconAction } from '../../ui/controls/command-menu.tsx';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import { Time } from '../../ui/display/time.tsx';
import { toast, toastError } from '../../ui/feedback/toasts.tsx';
import {
  CheckInput,
  FormSection,
  optionsOf,
  SecretInput,
  SelectInput,
  TextInput,
} from '../../ui/form/fields.tsx';
import { RowsInput } from '../../ui/form/rows-input.tsx';
import { SettingsTest } from '../../ui/form/settings-test.tsx';
import { Page } from '../../ui/layout/page.tsx';
import { Facts, Muted } from '../../ui/layout/panel.tsx';
import { QueryView } from '../../ui/layout/query-view.tsx';

function SingleSignOnForm(): ReactElement {
  const read = useReader();
  return (
    <>
      <CheckInput name="isEnabled" label="On" hint="Saving signs out everyone whom the provider signed in." />
      <TextInput
        name="issuer"
        label="Issuer"
        hint="For Entra ID: https://login.microsoftonline.com/TENANT-ID/v2.0"
        autoFocus
      />
      <TextInput name="clientId" label="Client ID" />
      <SecretInput name="clientSecret" label="Client secret" isStored />
      <FormSection title="Roles" lead="The highest role that matches is given. With none, there is no entry.">
        <TextInput name="roleClaim" label="Role claim" hint="Such as roles, groups or realm_access.roles." />
        <RowsInput
          name="roles"
          noun="mapping"
          template="minmax(0, 1fr) minmax(0, 1fr)"
          blank={{ value: '', role: 'MONITOR' }}
        >
          {(within) => (
            <>
              <TextInput name={`${within}value`} label="Claim value" />
              <SelectInput name={`${within}role`} label="Role" options={optionsOf(mappedRole)} />
            </>
          )}
        </RowsInput>
      </FormSection>
      <FormSection title="Try it" lead="With the settings above, saved or not.">
        <SettingsTest<OidcSignIn>
          label="Test"
          run={async ({ issuer, clientId, clientSecret }) => ({
            isGood: true,
            text: (await read(testOidcSignIn, { body: { issuer, clientId, clientSecret } })).description,
          })}
        />
      </FormSection>
    </>
  );
}

function RedirectAddress(): ReactElement {
  const address = location.origin + SINGLE_SIGN_ON_PAGE;
  return (
    <Stack direction="row" sx={{ alignItems: 'center', gap: 0.5 }}>
      {address}
      <IconAction
        label="Copy the redirect address"
        icon={Copy}
        onClick={() => void copyText(address).then(() => toast('Copied the redirect address.'), toastError)}
        sx={{ my: -0.75 }}
      />
    </Stack>
  );
}

function LastRefusal(): ReactElement {
  const query = useAnswer('oidcSignIn', getLastOidcRefusal);
  return (
    <SettingsFrame
      title="Last refused sign-in"
      lead="What the provider said of the last person who got no role."
    >
      <QueryView query={query}>
        {({ refusal }) =>
          refusal ? (
            <Facts
              facts={{
                Who: refusal.userName,
                When: <Time value={refusal.refusedAt} />,
                Why: refusal.reason,
                'Claim values': refusal.values.join('\n'),
                'Claims that were sent': refusal.claimNames.join(', '),
              }}
            />
          ) : (
            <Muted>Nobody has been refused.</Muted>
          )
        }
      </QueryView>
    </SettingsFrame>
  );
}

export function SingleSignOnPage(): ReactElement {
  return (
    <Page
      title="Single sign-on"
      lead="People sign in with their company account. Local operators get in either way."
    >
      <SettingsColumn>
        <SettingsCard
          settings={oidcSignIn}
          title="OpenID Connect"
          lead="A provider such as Entra ID signs people in, and a claim gives the role."
          form={SingleSignOnForm}
          factsOf={({ isEnabled, issuer, clientId, roleClaim, roles }) => ({
            State: <StatusIcon {...switchStyle(isEnabled)} />,
            'Redirect address': <RedirectAddress />,
            Issuer: issuer,
            'Client ID': clientId,
            'Role claim': roleClaim,
            Roles: roles.map(({ value, role }) => `${value} → ${labelOf(mappedRole, role)}`).join('\n') || (
              <Muted>None is mapped, so the provider lets nobody in.</Muted>
            ),
          })}
        />
        <LastRefusal />
      </SettingsColumn>
    </Page>
  );
}
