import { isEditable } from '../../../contract/kinds.ts';
import type { CallerRole } from '../../../contract/role.ts';
import { clusterSubject } from '../../modules/topology/index.ts';
import type { Database } from '../../platform/database/database.ts';
import { rowsWhere } from '../../platform/database/rows.ts';
import { pacing } from '../../platform/in-steps.ts';
import { fieldsThatDiffer } from '../../platform/resources/version.ts';
import { checkMayChange } from '../editable-stores.ts';
import { storeOf } from './restore.ts';
import type { Step } from './step.ts';
import { checkIsAsLeft } from './undo-obstacles.ts';

/** Alarms come and go with their causes, and are no part of what is taken back. */
export async function stepsOf(db: Database, entryId: number): Promise<Step[]> {
  return ((await rowsWhere(db, 'journalItem', 'entryId', [entryId])) as Step[]).filter(
    ({ kind }) => kind !== 'activeAlarm',
  );
}

export function canBeTakenBack({ kind }: Step): boolean {
  return isEditable(kind) || kind === 'cluster';
}

/** Refuses what the role may not change, and what has been changed since. Gives the steps with their long lists in full. */
export async function checkedSteps(
  db: Database,
  steps: readonly Step[],
  role: CallerRole | undefined,
): Promise<Step[]> {
  const pause = pacing();
  const whole: Step[] = [];
  for (const step of steps) {
    const { kind, before, after } = step;
    const subject = kind === 'cluster' ? clusterSubject : storeOf(step);
    checkMayChange(role, kind, before && after ? fieldsThatDiffer(subject, before, after) : []);
    whole.push(await checkIsAsLeft(db, subject, step));
    await pause();
  }
  return whole;
}
