import type { ReactElement } from 'react';
import { registeredUserSettings, registrationSettings } from '../../../contract/identity/registration.ts';
import { listed } from '../../../contract/wording.ts';
import { useNames } from '../../api/names.ts';
import { ReferenceInput } from '../../domain/inputs/picker.tsx';
import { SettingsCard, SettingsColumn } from '../../domain/resources/settings-card.tsx';
import { switchStyle } from '../../domain/status/status-styles.ts';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import { CheckInput } from '../../ui/form/fields.tsx';
import { Page } from '../../ui/layout/page.tsx';

const PROPERTIES = ['property'] as const;

function RegisteredUsersForm(): ReactElement {
  return <CheckInput name="isEnabled" label="Route calls by where users are registered" />;
}

function RegistrationForm(): ReactElement {
  return (
    <>
      <CheckInput name="isEnabled" label="Route REGISTER requests" />
      <ReferenceInput
        name="permissionPropertyId"
        label="Only for users with this property"
        kind="property"
        hint="It must be True, Yes or 1. Leave it empty to let anyone register."
      />
      <ReferenceInput
        name="dialablePropertyIds"
        label="Find the user by"
        kind="property"
        multiple
        hint="The properties that hold the user part of the To header."
      />
    </>
  );
}

export function RegistrationSettingsPage(): ReactElement {
  const nameOf = useNames(PROPERTIES);
  return (
    <Page title="Registration" lead="How phones register, and how calls reach them.">
      <SettingsColumn>
        <SettingsCard
          settings={registeredUserSettings}
          title="Registered users"
          lead="While this is off, rules treat every user as not registered."
          form={RegisteredUsersForm}
          factsOf={({ isEnabled }) => ({
            'Routing by registration': <StatusIcon {...switchStyle(isEnabled)} />,
          })}
        />
        <SettingsCard
          settings={registrationSettings}
          title="REGISTER requests"
          lead="Those that are allowed follow the rules whose request type is Registration."
          form={RegistrationForm}
          factsOf={({ isEnabled, permissionPropertyId, dialablePropertyIds }) => ({
            Routing: <StatusIcon {...switchStyle(isEnabled)} />,
            'Who may register':
              permissionPropertyId === null
                ? 'Anyone'
                : `Users whose ${nameOf('property', permissionPropertyId)} is true`,
            'Found by': listed(
              dialablePropertyIds.map((id) => nameOf('property', id)),
              'or',
            ),
          })}
        />
      </SettingsColumn>
    </Page>
  );
}
