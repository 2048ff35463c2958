/**
 * Manipulations after routing. Those that ask only about the number that they change go into the action's normalization
 * group. Any other divides the rule in two, since only a rule can ask about the rest of a call, or set privacy.
 */
import {
  ANY_CALL,
  both,
  covers,
  divided,
  sides,
  type Case,
  type Condition,
  type Side,
} from './conditions.ts';
import { withChange, type NumberChange } from './normalization.ts';
import type { Route, Target } from './routes.ts';

export type NumberChanges = Readonly<Partial<Record<Side, readonly NumberChange[]>>>;

export interface ManipulatedRoute extends Route {
  readonly changes: ReadonlyMap<Target, NumberChanges>;
}

function choicesFor(
  condition: Condition,
  { manipulations, group }: Target,
  side: Side,
): Case<readonly NumberChange[]>[] {
  const candidates = manipulations.filter(
    (one) => one.side === side && (one.towards ?? group) === group && both(condition, one.condition),
  );
  const last = candidates.findIndex((one) => covers(one.condition, condition));
  const reached = last < 0 ? candidates : candidates.slice(0, last + 1);
  // Whether a row sets privacy depends on every row above it not matching, which a group cannot tell its rule.
  const lastWithPrivacy = reached.findLastIndex(({ steps }) => steps.some(({ privacy }) => privacy));
  const choices: Case<readonly NumberChange[]>[] = [];
  let changes: readonly NumberChange[] = [];
  for (const [at, { condition: own, rest, pattern, steps }] of reached.entries()) {
    if (at > lastWithPrivacy && covers(rest, condition)) changes = withChange(changes, { pattern, steps });
    else choices.push({ condition: own, value: withChange(changes, { pattern: undefined, steps }) });
  }
  return [...choices, { condition: ANY_CALL, value: changes }];
}

export function withManipulations({ condition, value: route }: Case<Route>): Case<ManipulatedRoute>[] {
  let cases: Case<ManipulatedRoute>[] = [{ condition, value: { ...route, changes: new Map() } }];
  for (const target of route.sets.flat())
    for (const side of sides)
      cases = divided(
        cases,
        (one) => choicesFor(one.condition, target, side),
        (value, choice) => ({
          ...value,
          changes: new Map(value.changes).set(target, { ...value.changes.get(target), [side]: choice }),
        }),
      );
  return cases;
}
