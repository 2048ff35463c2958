import type { ReactElement, ReactNode } from 'react';
import { licence, licenceAlarms, type Licence } from '../../../contract/administration/licence.ts';
import { inSentenceCase } from '../../../contract/wording.ts';
import { SettingsCard, SettingsColumn } from '../../domain/resources/settings-card.tsx';
import { expiryStyle } from '../../domain/status/expiry-style.ts';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import { useNow } from '../../ui/display/time.tsx';
import { FieldRow, NumberInput, TextInput } from '../../ui/form/fields.tsx';
import { Page } from '../../ui/layout/page.tsx';

function KeyForm(): ReactElement {
  return (
    <TextInput
      name="key"
      label="Licence key"
      lines={4}
      isCode
      autoFocus
      hint="AudioCodes’ keys do not apply. Empty it to remove the licence."
    />
  );
}

function ThresholdForm(): ReactElement {
  return (
    <FieldRow>
      <NumberInput name="warningPercent" label="Warning at, in percent" autoFocus />
      <NumberInput name="criticalPercent" label="Critical at, in percent" />
    </FieldRow>
  );
}

export function LicencePage(): ReactElement {
  const now = useNow(60_000);
  function factsOf({ machineId, exists, problem, lastDay, features }: Licence): Record<string, ReactNode> {
    const end = lastDay && `${lastDay.year}-${lastDay.month}-${lastDay.day}`;
    return {
      State: exists ? (
        <StatusIcon {...expiryStyle(`${end ?? '9999-12-31'}T23:59:59Z`, now)} />
      ) : (
        problem || 'No licence, so nothing is limited'
      ),
      'Machine id': machineId,
      'Last day': end,
      ...Object.fromEntries(features.map(({ feature, value }) => [inSentenceCase(feature), value])),
    };
  }
  return (
    <Page
      title="Licence"
      lead="For those who supply Trunkline to others. A licence raises alarms, and never blocks a call."
    >
      <SettingsColumn>
        <SettingsCard
          settings={licence}
          title="Key"
          lead="It is checked against the public key that the server was started with."
          form={KeyForm}
          factsOf={factsOf}
        />
        <SettingsCard
          settings={licenceAlarms}
          title="Sessions"
          lead="Calls that are answered and not yet ended, against the number that is licensed."
          form={ThresholdForm}
          factsOf={({ sessions, warningPercent, criticalPercent }) => ({
            'In use': sessions.toLocaleString('en'),
            'A warning at': `${warningPercent}%`,
            'Critical at': `${criticalPercent}%`,
          })}
        />
      </SettingsColumn>
    </Page>
  );
}
