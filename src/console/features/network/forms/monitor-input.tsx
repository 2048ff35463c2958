import type { ReactElement } from 'react';
import { monitorKind } from '../../../../contract/topology/monitor.ts';
import { optionsOf, SelectInput } from '../../../ui/form/fields.tsx';

export function MonitorInput({ hint }: { readonly hint: string }): ReactElement {
  return (
    <SelectInput
      name="monitor"
      label="Monitoring"
      options={optionsOf(monitorKind)}
      hint={`${hint} When they go unanswered, calls avoid it.`}
    />
  );
}
