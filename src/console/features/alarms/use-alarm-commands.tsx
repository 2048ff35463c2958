import { AlarmClock, AlarmClockOff, Check, StickyNote, Undo2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { z } from 'zod';
import {
  alarmHandling,
  handleAlarm,
  type ActiveAlarm,
  type AlarmHandling,
} from '../../../contract/alarms/alarm.ts';
import { acknowledgeAlarms, shelveAlarms } from '../../../contract/alarms/handling.ts';
import { idsOf } from '../../../contract/collections.ts';
import { useCan, useHasAdditions } from '../../api/capabilities.ts';
import { useWrite } from '../../api/mutations.ts';
import { useMay } from '../../api/session.ts';
import { itemsInWords, useBulkDialogs } from '../../domain/resources/use-bulk-dialogs.tsx';
import { offered, type Command } from '../../ui/controls/command-menu.tsx';
import { toast, toastError } from '../../ui/feedback/toasts.tsx';
import { DateTimeInput } from '../../ui/form/date-time-input.tsx';
import { TextInput } from '../../ui/form/fields.tsx';
import { FormDialog } from '../../ui/form/form-dialog.tsx';

const HOUR_MS = 3_600_000;

const shelving = z.object({
  shelvedUntil: z.string().refine((time) => Date.parse(time) > Date.now(), 'Must be in the future.'),
  note: alarmHandling.shape.note,
});

/** What can be done with one alarm or several, and the dialog that one of those may have opened. */
export function useAlarmCommands(): [(alarms: readonly ActiveAlarm[]) => Command[], ReactElement] {
  const bulk = useBulkDialogs();
  const mayHandle = useMay(handleAlarm);
  const canHandleMany = useCan(acknowledgeAlarms);
  const acknowledge = useWrite(acknowledgeAlarms);
  const shelve = useWrite(shelveAlarms);
  const hasAdditions = useHasAdditions();
  const [dialog, show] = useState<ReactElement>();
  const close = (): void => show(undefined);

  /** One request and one journal entry. An ARM is asked alarm by alarm. */
  async function handle(done: string, alarms: readonly ActiveAlarm[], body: AlarmHandling): Promise<void> {
    const items = alarms.map(({ id, name }) => ({ kind: 'activeAlarm' as const, id, name }));
    if (!canHandleMany || items.length === 1) {
      await bulk.carryOut(done, [{ one: handleAlarm, body, items }]);
      return;
    }
    const { shelvedUntil, isAcknowledged, note } = body;
    const chosen = { ids: idsOf(alarms), note };
    await (shelvedUntil === undefined
      ? acknowledge.mutateAsync({ body: { ...chosen, isAcknowledged } })
      : shelve.mutateAsync({ body: { ...chosen, shelvedUntil } }));
    toast(`${done} ${itemsInWords(items)}.`);
  }

  function commandsFor(alarms: readonly ActiveAlarm[]): Command[] {
    if (!mayHandle) return [];
    const doing = (done: string, body: AlarmHandling) => () =>
      void handle(done, alarms, body).catch(toastError);
    const [only] = alarms.length === 1 ? alarms : [];
    const areAcknowledged = alarms.every(({ isAcknowledged }) => isAcknowledged);

    const askForNote = (): void =>
      show(
        <FormDialog
          title="Note on the alarm"
          submitLabel={areAcknowledged ? 'Save' : 'Acknowledge'}
          schema={alarmHandling}
          initial={{ isAcknowledged: true, note: only?.note ?? '' }}
          onSubmit={(body) => handle('Noted on', alarms, body)}
          onClose={close}
        >
          <TextInput name="note" label="Note" lines={3} autoFocus />
        </FormDialog>,
      );
    const askHowLong = (): void =>
      show(
        <FormDialog
          title="Shelve"
          submitLabel="Shelve"
          schema={shelving}
          initial={{ shelvedUntil: new Date(Date.now() + 4 * HOUR_MS).toISOString() }}
          onSubmit={(body) => handle('Shelved', alarms, body)}
          onClose={close}
        >
          <DateTimeInput
            name="shelvedUntil"
            label="Until"
            hint="It leaves the wall and the counts until then, or until it gets worse."
            autoFocus
          />
          <TextInput name="note" label="Why" lines={2} isOptional />
        </FormDialog>,
      );
    return offered([
      areAcknowledged
        ? {
            label: 'Take back',
            icon: Undo2,
            run: doing('Took back the acknowledgement of', { isAcknowledged: false }),
          }
        : { label: 'Acknowledge', icon: Check, run: doing('Acknowledged', { isAcknowledged: true }) },
      hasAdditions && { label: 'Note…', icon: StickyNote, run: askForNote },
      hasAdditions &&
        (alarms.every(({ shelvedUntil }) => shelvedUntil !== null)
          ? { label: 'Unshelve', icon: AlarmClockOff, run: doing('Unshelved', { shelvedUntil: null }) }
          : { label: 'Shelve…', icon: AlarmClock, run: askHowLong }),
    ]);
  }

  return [
    commandsFor,
    <>
      {dialog}
      {bulk.dialog}
    </>,
  ];
}
