import type { ReactElement } from 'react';
import { callSettings } from '../../../contract/calls/settings.ts';
import { counted } from '../../../contract/wording.ts';
import { useHasAdditions } from '../../api/capabilities.ts';
import { SettingsCard, SettingsColumn } from '../../domain/resources/settings-card.tsx';
import { switchStyle } from '../../domain/status/status-styles.ts';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import { CheckInput, NumberInput } from '../../ui/form/fields.tsx';
import { Page } from '../../ui/layout/page.tsx';

function CallSettingsForm(): ReactElement {
  return (
    <>
      <CheckInput name="isEnabled" label="Keep call records" hint="Statistics are counted either way." />
      <NumberInput
        name="mostCalls"
        label="Most records"
        hint="The oldest past this number are deleted as soon as you save."
        autoFocus
      />
      <NumberInput
        name="openMinutes"
        label="Minutes until an open call is closed"
        hint="After that it stays partial, whatever its node reports."
      />
      {useHasAdditions() && (
        <NumberInput
          name="unreportedSeconds"
          label="Seconds for which an unreported call counts"
          hint="Against limits on calls at once. It covers ringing, and the whole of a call that nobody reports."
        />
      )}
      <CheckInput
        name="keepsChainOfSuccessful"
        label="Keep every attempt of an answered call"
        hint="Otherwise only the one that was answered."
      />
      <CheckInput
        name="keepsChainOfPartial"
        label="Keep every attempt of a partial call"
        hint="Otherwise only the last, once the call is closed."
      />
    </>
  );
}

export function CallSettingsPage(): ReactElement {
  const hasAdditions = useHasAdditions();
  const attempts = (keepsAll: boolean): string => (keepsAll ? 'Every attempt' : 'The last attempt');
  return (
    <Page title="Call records" lead="What is kept of each call, and for how long.">
      <SettingsColumn>
        <SettingsCard
          settings={callSettings}
          title="Records"
          lead="Routers write a record for each call, and nodes complete it."
          form={CallSettingsForm}
          factsOf={({
            isEnabled,
            mostCalls,
            openMinutes,
            unreportedSeconds,
            keepsChainOfSuccessful,
            keepsChainOfPartial,
          }) => ({
            'Call records': <StatusIcon {...switchStyle(isEnabled)} />,
            'Kept at most': counted(mostCalls, 'call'),
            'An open call is closed after': counted(openMinutes, 'minute'),
            'An unreported call counts for': hasAdditions && counted(unreportedSeconds, 'second'),
            'Of an answered call': attempts(keepsChainOfSuccessful),
            'Of a partial call': attempts(keepsChainOfPartial),
          })}
        />
      </SettingsColumn>
    </Page>
  );
}
