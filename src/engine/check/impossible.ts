import type { ConditionKind } from '../../contract/routing/rule-conditions.ts';
import { addressParts } from '../conditions/address.ts';
import { conditionKinds, conditions } from '../conditions/all-conditions.ts';
import type { ConditionValues } from '../rules/compiled-rule.ts';
import type { CheckInputs } from './check-inputs.ts';

/** A finding gives one reason. A fault in the rule's own lists comes before a setting that is turned off. */
const reportingOrder = new Set<ConditionKind>([
  'origin',
  ...addressParts,
  'groupTime',
  'time',
  'tag',
  'registeredUser',
  ...conditionKinds,
]);

/** Why no call can match a rule, if that can be shown. */
export function impossibility(values: ConditionValues, inputs: CheckInputs): string | undefined {
  for (const kind of reportingOrder) {
    const { isSet, whyImpossible } = conditions[kind];
    const reason = isSet(values) ? whyImpossible?.(values, inputs) : undefined;
    if (reason !== undefined) return reason;
  }
  return undefined;
}
