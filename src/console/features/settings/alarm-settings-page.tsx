import type { ReactElement } from 'react';
import { notificationSettings } from '../../../contract/alarms/channel.ts';
import { monitoring, retention } from '../../../contract/alarms/settings.ts';
import { counted } from '../../../contract/wording.ts';
import { SettingsCard, SettingsColumn } from '../../domain/resources/settings-card.tsx';
import { NumberInput, TextInput } from '../../ui/form/fields.tsx';
import { Page } from '../../ui/layout/page.tsx';

function MonitoringForm(): ReactElement {
  return (
    <>
      <NumberInput name="intervalSeconds" label="Seconds between probes" autoFocus />
      <NumberInput
        name="missesForOutage"
        label="Misses in a row that make an outage"
        hint="At least 2, so that one lost packet is never an outage."
      />
      <TextInput
        name="probeHost"
        label="Host name in probes"
        hint="For a far end that knows its peers by name. Empty is this machine’s address."
      />
    </>
  );
}

function RetentionForm(): ReactElement {
  return (
    <>
      <NumberInput
        name="historyDays"
        label="Days of alarm history"
        hint="Anything older is deleted as soon as you save."
        autoFocus
      />
      <NumberInput name="journalDays" label="Days of journal" />
    </>
  );
}

function NotificationForm(): ReactElement {
  return (
    <TextInput
      name="consoleUrl"
      label="Address of the console"
      placeholder="https://trunkline.example.com"
      hint="As those who get the messages reach it. Empty leaves the links out."
      autoFocus
    />
  );
}

export function AlarmSettingsPage(): ReactElement {
  return (
    <Page title="Alarm settings" lead="How outages are found, and how long records are kept.">
      <SettingsColumn>
        <SettingsCard
          settings={monitoring}
          title="Monitoring"
          lead="For the nodes and peer connections that are monitored by SIP OPTIONS."
          form={MonitoringForm}
          factsOf={({ intervalSeconds, missesForOutage, probeHost }) => ({
            'A probe every': counted(intervalSeconds, 'second'),
            'An outage after': `${counted(missesForOutage, 'miss')} in a row`,
            'Probes come from': probeHost || 'This machine’s address',
          })}
        />
        <SettingsCard
          settings={retention}
          title="Retention"
          lead="Older records are deleted every hour. Active alarms are never deleted."
          form={RetentionForm}
          factsOf={({ historyDays, journalDays }) => ({
            'Alarm history': counted(historyDays, 'day'),
            Journal: counted(journalDays, 'day'),
          })}
        />
        <SettingsCard
          settings={notificationSettings}
          title="Notifications"
          lead="A channel’s messages link to the console."
          form={NotificationForm}
          factsOf={({ consoleUrl }) => ({ 'Address of the console': consoleUrl || 'Not set' })}
        />
      </SettingsColumn>
    </Page>
  );
}
