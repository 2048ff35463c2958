import { MOST_CHANGES_SHOWN, type ChangeSummary } from '../../contract/change-summary.ts';
import { isEditable } from '../../contract/kinds.ts';
import type { Change } from '../platform/changes/change.ts';
import { changedItemOf, namesAround } from '../platform/changes/journal-entry.ts';

/** What a change has done to the configuration so far, for the preview and the reply of an import. */
export async function changesIn(change: Change): Promise<ChangeSummary> {
  const transitions = (await change.transitions()).filter(({ subject }) => isEditable(subject.kind));
  const shown = transitions.slice(0, MOST_CHANGES_SHOWN);
  const nameOf = await namesAround(change.db, shown, transitions);
  const created = transitions.filter(({ before }) => !before).length;
  const deleted = transitions.filter(({ after }) => !after).length;
  return {
    created,
    deleted,
    updated: transitions.length - created - deleted,
    items: shown.map((transition) => changedItemOf(transition, nameOf)),
  };
}
