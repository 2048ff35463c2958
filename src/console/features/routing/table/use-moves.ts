import { useMemo } from 'react';
import { routingGroups, type RoutingGroup } from '../../../../contract/routing/routing-group.ts';
import { routingRules } from '../../../../contract/routing/routing-rule.ts';
import { useWrite } from '../../../api/mutations.ts';
import { usePending } from '../../../ui/use-pending.ts';
import { withMove, type Move } from './rows.ts';

/** The groups with the user's moves already made, and the way to make another. */
export function useMoves(
  saved: readonly RoutingGroup[],
): [readonly RoutingGroup[], (move: Move) => Promise<void>] {
  const [pending, hold] = usePending<Move>();
  const updateGroup = useWrite(routingGroups.update);
  const updateRule = useWrite(routingRules.update);
  function send({ kind, id, groupId, previousId, nextId }: Move): Promise<unknown> {
    const params = { id };
    if (kind === 'routingGroup') return updateGroup.mutateAsync({ params, body: { previousId, nextId } });
    return updateRule.mutateAsync({ params, body: { groupId, previousId, nextId } });
  }
  return [useMemo(() => pending.reduce(withMove, saved), [pending, saved]), (move) => hold(move, send(move))];
}
