import type { ReactElement } from 'react';
import { FieldRow, NumberInput } from '../../ui/form/fields.tsx';

export function FullSyncInputs(): ReactElement {
  return (
    <FieldRow>
      <NumberInput name="fullSyncIntervalDays" label="Full sync every (days)" />
      <NumberInput name="fullSyncHour" label="At hour (UTC)" />
      <NumberInput name="fullSyncMinute" label="And minute" />
    </FieldRow>
  );
}
