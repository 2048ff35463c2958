import { withoutLists } from '../../../contract/list-edits.ts';
import { FIRST_VERSION_WITH_EDITS } from '../../../contract/routers/link.ts';
import { routingFeatures, usesOf } from '../../../engine/link/features.ts';
import { isReplicated } from '../../../engine/link/replicated-schemas.ts';
import type { ItemEdit, Update } from '../../../engine/replication.ts';
import type { ChangeEvent } from '../../platform/changes/feed.ts';
import { listEditsOf } from '../../platform/changes/list-edits.ts';

/** What a router of this link version is sent for a change, if anything. */
export function updateFor(
  event: ChangeEvent,
  version: number,
): Extract<Update, { type: 'changes' | 'edits' }> | undefined {
  const transitions = event.transitions.filter(({ subject }) => isReplicated(subject.kind));
  if (transitions.length === 0) return undefined;
  const needs = usesOf(routingFeatures(), (kind) =>
    transitions.flatMap(({ subject, after }) => (subject.kind === kind && after ? [after] : [])),
  ).map(({ feature }) => feature);
  const changes = transitions.map((transition): ItemEdit => {
    const { subject, id, after } = transition;
    const lists = version >= FIRST_VERSION_WITH_EDITS ? listEditsOf(transition) : [];
    return after && lists.length > 0
      ? { kind: subject.kind, id, item: withoutLists(after, lists), lists }
      : { kind: subject.kind, id, item: after };
  });
  return { type: changes.some(({ lists }) => lists) ? 'edits' : 'changes', changes, needs };
}
