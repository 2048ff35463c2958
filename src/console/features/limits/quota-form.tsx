import { Alert } from '@mui/material';
import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import { quotaAction, quotaPeriod, type Quota } from '../../../contract/limits/quota.ts';
import { weekday } from '../../../contract/routing/time-condition.ts';
import { listed, quoted } from '../../../contract/wording.ts';
import { ReferenceInput } from '../../domain/inputs/picker.tsx';
import { ZoneInput } from '../../domain/inputs/zone-input.tsx';
import { FieldRow, NumberInput, optionsOf, SelectInput, TextInput } from '../../ui/form/fields.tsx';
import { useUncountedTrunks } from './use-uncounted-trunks.ts';

export function QuotaForm(): ReactElement {
  const { period, action, peerConnectionIds } = useWatch() as Quota;
  const silentNodes = new Set(
    useUncountedTrunks()(peerConnectionIds).map(({ nodeName }) => quoted(nodeName)),
  );
  return (
    <>
      <TextInput name="name" label="Name" autoFocus />
      <ReferenceInput
        name="peerConnectionIds"
        kind="peerConnection"
        multiple
        label="Peer connections"
        hint="The calls that leave by them count together."
      />
      {silentNodes.size > 0 && (
        <Alert severity="warning">
          No call has been reported by {listed([...silentNodes], 'or', 5)}. Minutes count only for calls that
          a node reports.
        </Alert>
      )}
      <FieldRow>
        <NumberInput name="minutes" label="Minutes" />
        <SelectInput name="period" label="In each" options={optionsOf(quotaPeriod)} />
      </FieldRow>
      <FieldRow>
        {period === 'WEEK' && (
          <SelectInput name="weekStartsOn" label="Week starts on" options={optionsOf(weekday)} />
        )}
        {period === 'MONTH' && (
          <NumberInput
            name="monthStartsOn"
            label="Month starts on day"
            hint="Or on the last day of a shorter month."
          />
        )}
        <ZoneInput hint="A period starts at midnight there." />
      </FieldRow>
      <FieldRow>
        <NumberInput name="warnAtPercent" label="Warn at percent" hint="It raises an alarm on the way." />
        <SelectInput
          name="action"
          label="When used up"
          options={optionsOf(quotaAction)}
          hint={action === 'BLOCK' ? 'Emergency calls still pass.' : undefined}
        />
      </FieldRow>
    </>
  );
}
