import { Button } from '@mui/material';
import { RotateCcw } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import {
  allowedHostsOf,
  ANALYTICS_USER,
  analyticsSettings,
  dataSets,
  resetAnalytics,
  streamAnalytics,
  type AnalyticsSettings,
} from '../../../contract/administration/analytics.ts';
import { API_ROOT } from '../../../contract/kinds.ts';
import { capitalized, listed } from '../../../contract/wording.ts';
import { useCan } from '../../api/capabilities.ts';
import { useWrite } from '../../api/mutations.ts';
import { usePublishedOrigin } from '../../api/published-origin.ts';
import { useMay } from '../../api/session.ts';
import type { FieldsProps } from '../../domain/resources/resource-drawer.tsx';
import { SettingsCard, SettingsColumn } from '../../domain/resources/settings-card.tsx';
import { ConfirmDialog } from '../../ui/feedback/confirm-dialog.tsx';
import { FormSection, SecretInput, TextInput } from '../../ui/form/fields.tsx';
import { Page } from '../../ui/layout/page.tsx';

function AnalyticsForm({ item }: FieldsProps<AnalyticsSettings>): ReactElement {
  return (
    <>
      <SecretInput
        name="password"
        label="Password"
        isStored={item?.hasPassword ?? false}
        isSet={item?.hasPassword}
        autoFocus
      />
      <FormSection
        title="Allowed hosts"
        lead="An address or a host name. % stands for anything, so empty the fields that you do not need."
      >
        <TextInput name="host1" label="First host" />
        <TextInput name="host2" label="Second host" />
        <TextInput name="host3" label="Third host" />
      </FormSection>
    </>
  );
}

export function AnalyticsPage(): ReactElement {
  const reset = useWrite(resetAnalytics);
  const [isAsking, setAsking] = useState(false);
  const mayReset = useMay(resetAnalytics);
  const hasStreams = useCan(streamAnalytics);
  const origin = usePublishedOrigin();
  const addresses = dataSets.map(
    (set) => [capitalized(set), origin + API_ROOT + streamAnalytics.path.replace('{set}', set)] as const,
  );
  return (
    <Page
      title="Analytics"
      lead="A user for BI tools, which can stream data and do nothing else."
      actions={
        mayReset && (
          <Button variant="outlined" startIcon={<RotateCcw />} onClick={() => setAsking(true)}>
            Restore the defaults
          </Button>
        )
      }
    >
      <SettingsColumn>
        <SettingsCard
          settings={analyticsSettings}
          title="The analytics user"
          lead="It signs in with HTTP Basic. Add ?format=jsonl for JSON lines, and from or until for a period."
          form={AnalyticsForm}
          factsOf={(values) => ({
            'User name': ANALYTICS_USER,
            Password: values.hasPassword ? 'Set' : 'Not set, so it cannot sign in',
            'Allowed from': allowedHostsOf(values).includes('%')
              ? 'Any host'
              : listed(allowedHostsOf(values)) || 'No host',
            ...(hasStreams && Object.fromEntries(addresses)),
          })}
        />
      </SettingsColumn>
      {isAsking && (
        <ConfirmDialog
          title="Restore the defaults?"
          confirm="Restore"
          onConfirm={() => reset.mutateAsync({}).then(() => setAsking(false))}
          onClose={() => setAsking(false)}
        >
          The password is removed, so no tool can sign in until you set another.
        </ConfirmDialog>
      )}
    </Page>
  );
}
