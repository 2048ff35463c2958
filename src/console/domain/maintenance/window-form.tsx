import { Alert, Button } from '@mui/material';
import { Wrench } from 'lucide-react';
import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import {
  maintenanceWindows,
  repeat,
  windowLists,
  type MaintenanceWindow,
} from '../../../contract/topology/maintenance-window.ts';
import { useWindowClock, useWindows } from '../../api/maintenance.ts';
import { useEditor } from '../../ui/drawer/editing.ts';
import { DateTimeInput } from '../../ui/form/date-time-input.tsx';
import { CheckInput, FieldRow, optionsOf, SelectInput, TextInput } from '../../ui/form/fields.tsx';
import { useIsReadOnly } from '../../ui/form/use-field.ts';
import { MixedReferenceInput } from '../inputs/mixed-reference-input.tsx';
import { ownZone, ZoneInput } from '../inputs/zone-input.tsx';
import { ResourceDrawer, type FieldsProps, type ResourceDrawerProps } from '../resources/resource-drawer.tsx';
import { DrainList } from './drain-view.tsx';
import { isDraining } from './drain.ts';
import { tonight } from './suggestion.ts';
import { useEndWindow } from './use-end-window.ts';
import { WindowImpact } from './window-impact.tsx';
import { timed, windowTimeInWords } from './window-state.ts';

/** Of the window as it is stored, whatever the form has been changed to. */
function UnderWay({ id }: { readonly id: number }): ReactElement | null {
  const windows = useWindows();
  const now = useWindowClock(windows);
  const end = useEndWindow(useEditor().close);
  const stored = windows.find((one) => one.id === id);
  const window = stored && timed(stored, now);
  if (window?.state !== 'underWay') return null;
  return (
    <>
      <Alert
        severity="warning"
        icon={<Wrench />}
        sx={{ alignItems: 'center' }}
        action={
          end && (
            <Button variant="outlined" onClick={() => end(window)}>
              End now
            </Button>
          )
        }
      >
        Under way until {windowTimeInWords(window.occurrence.until)}.
      </Alert>
      {isDraining(window) && <DrainList window={window} />}
    </>
  );
}

function WindowForm({ item }: FieldsProps<MaintenanceWindow>): ReactElement {
  const repeats = useWatch({ name: 'repeat' }) !== 'NEVER';
  const isReadOnly = useIsReadOnly();
  return (
    <>
      {item && <UnderWay id={item.id} />}
      <TextInput name="name" label="Name" />
      <TextInput name="reason" label="Reason" autoFocus={!item} />
      <MixedReferenceInput fields={windowLists} multiple label="Nodes and peer connections" />
      <FieldRow>
        <DateTimeInput name="from" label={repeats ? 'First from' : 'From'} />
        <DateTimeInput name="until" label="Until" />
      </FieldRow>
      <FieldRow>
        <SelectInput name="repeat" label="Repeat" options={optionsOf(repeat)} />
        {repeats && <ZoneInput hint="It follows this zone’s summer time." />}
      </FieldRow>
      <CheckInput
        name="lock"
        label="Lock them meanwhile"
        hint="No new call takes them, and calls that are up go on. Either way, their alarms are quiet."
      />
      {!isReadOnly && <WindowImpact id={item?.id} />}
    </>
  );
}

export function windowDrawer(): ResourceDrawerProps<MaintenanceWindow> {
  const blank = { ...tonight(new Date()), timeZone: ownZone(), lock: true };
  return { resource: maintenanceWindows, form: WindowForm, width: 560, blank };
}

export function WindowDrawer(): ReactElement {
  return <ResourceDrawer {...windowDrawer()} />;
}
