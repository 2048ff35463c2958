import { nounOf } from '../../../contract/kinds.ts';
import type { CallerRole } from '../../../contract/role.ts';
import { clipped, plural, quoted, titled } from '../../../contract/wording.ts';
import type { Change } from '../../platform/changes/change.ts';
import { rowsById } from '../../platform/database/rows.ts';
import { invalid, notFound } from '../../platform/refusal.ts';
import { checkMayChange } from '../editable-stores.ts';
import { canBeTakenBack, checkedSteps, stepsOf } from './entry-steps.ts';
import { restore } from './restore.ts';
import { checkOrderStands, needsSecret, referenceOf } from './undo-obstacles.ts';

/** Takes a journal entry back, inside a change of the caller's. */
export async function undo(change: Change, entryId: number, role: CallerRole | undefined): Promise<string> {
  const { db } = change;
  const [entry] = await rowsById(db, 'journalEntry', [entryId]);
  if (!entry) throw notFound('journalEntry', entryId);
  // A password that was typed in the plan went live as a device credential. It stays, with no node using it.
  const isExport = entry.action === 'EXPORT_PLAN' || entry.action === 'EXPORT_NODE';
  const all = (await stepsOf(db, entryId)).filter(({ kind }) => !(isExport && kind === 'credential'));
  const notUndoable = all.find((step) => !canBeTakenBack(step));
  if (notUndoable) throw invalid([], `A change to ${plural(nounOf(notUndoable.kind))} cannot be undone.`);
  if (all.length === 0) throw invalid([], 'This entry changed nothing that can be undone.');
  const withSecret = all.find((step) => needsSecret(step, entry.items));
  if (withSecret) {
    checkMayChange(role, withSecret.kind);
    throw invalid(
      [],
      `It cannot be undone: the journal does not keep the secret of ${titled(referenceOf(withSecret))}.`,
    );
  }
  const steps = await checkedSteps(db, all, role);
  await checkOrderStands(db, steps);
  await restore(change, entryId, steps);
  const description = clipped(`Undid ${quoted(entry.description)}`, 500);
  change.headline = { action: 'UNDO', description, undoes: entryId };
  return description;
}
