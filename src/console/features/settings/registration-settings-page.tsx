import type { ReactElement } from 'react';
import { registeredUserSettings, registrationSettings } from '../../../contract/identity/registration.ts';
import { listed } from '../../../contract/wording.ts';
import { useNames } from '../../api/names.ts';
import { CheckInput } from '../../ui/form/fields.tsx';
import { ReferenceInput } from '../../ui/form/picker.tsx';
import { Page } from '../../ui/page.tsx';
import { SettingsCard, SettingsColumn } from '../../ui/settings-card.tsx';
import { switchLook } from '../../ui/looks.ts';
import { Mark } from '../../ui/mark.tsx';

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
          factsOf={({ isEnabled }) => ({ 'Routing by registration': <Mark {...switchLook(isEnabled)} /> })}
        />
        <SettingsCard
          settings={registrationSettings}
          title="REGISTER requests"
          lead="Those that are allowed follow the rules whose request type is Registration."
          form={RegistrationForm}
          factsOf={({ isEnabled, permissionPropertyId, dialablePropertyIds }) => ({
            Routing: <Mark {...switchLook(isEnabled)} />,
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
