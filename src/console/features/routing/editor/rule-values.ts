/** Between a stored rule and the editor's values. */
import type { RoutingRule } from '../../../../contract/routing/routing-rule.ts';
import { loadSharedSets, ruleAction, type ActionDraft } from '../../../../contract/routing/rule-action.ts';

export type EditedAction = ActionDraft & { readonly priority: number };

export function blankAction(priority: number): EditedAction {
  return { ...ruleAction.parse({}), priority };
}

export const blankRule = { actions: [blankAction(1)] };

/** The editor shows actions in the order they are tried, so their priorities run 1, 2, 3. */
export function inSets(sets: readonly (readonly EditedAction[])[]): EditedAction[] {
  return sets
    .filter((set) => set.length > 0)
    .flatMap((set, index) => set.map((action) => ({ ...action, priority: index + 1 })));
}

export function ruleValuesOf(rule: RoutingRule): object {
  return { ...rule, actions: inSets(loadSharedSets(rule.actions)) };
}
