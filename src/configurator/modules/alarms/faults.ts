/** Trunkline's own alarms, each of which is active for as long as its fault does. */
import { externalAlarm, type ActiveAlarm, type ExternalAlarmInput } from '../../../contract/alarms/alarm.ts';
import type { Identified } from '../../../contract/collections.ts';
import type { Kind } from '../../../contract/kinds.ts';
import { clipped } from '../../../contract/wording.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Database } from '../../platform/database/database.ts';
import { rowsWhere } from '../../platform/database/rows.ts';
import { faultKey } from './fault-key.ts';
import { clearAlarm, reportAlarm } from './life-cycle.ts';
import { updateAlarm } from './subject.ts';

export type Fault = Omit<ExternalAlarmInput, 'identifier'> & { readonly description: string };

/** The alarm is found by its identifier alone, since its source is a name, which can change. Undefined clears it. */
export async function setFault(
  change: Change,
  identifier: string,
  fault: Fault | undefined,
  reason = 'It works again.',
): Promise<void> {
  const active = await change.db
    .selectFrom('activeAlarm')
    .selectAll()
    .where('identifier', '=', identifier)
    .executeTakeFirst();
  if (fault) {
    if (active && active.severity === fault.severity && active.description === fault.description) return;
    const source = active?.source ?? fault.source;
    await reportAlarm(
      change,
      externalAlarm.parse({
        ...fault,
        source,
        identifier,
        description: clipped(fault.description.replaceAll('\0', ''), 2000),
      }),
    );
  } else if (active) await clearAlarm(change, active, reason);
}

/** For a store's `afterDelete`. */
export function clearingFaultOf(kind: Kind): (change: Change, item: Identified) => Promise<void> {
  return (change, { id }) => setFault(change, faultKey({ kind, id }), undefined, 'It was deleted.');
}

/** Those whose identifier starts so. */
export function alarmsStarting(db: Database, prefix: string): Promise<ActiveAlarm[]> {
  return db.selectFrom('activeAlarm').selectAll().where('identifier', 'like', `${prefix}%`).execute();
}

/** For what Trunkline knows of its own alarms beyond a report: a cause, an impact, that it flaps. */
export async function annotateFault(
  change: Change,
  identifier: string,
  values: Partial<Pick<ActiveAlarm, 'causedBy' | 'impact' | 'isFlapping'>>,
): Promise<void> {
  for (const alarm of await rowsWhere(change.db, 'activeAlarm', 'identifier', [identifier]))
    await updateAlarm(change, alarm, values);
}
