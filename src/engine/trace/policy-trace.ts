import type { NameOf } from '../../contract/kinds.ts';
import type { PolicyTraceEntry } from '../../contract/routing/test-route.ts';
import { listed, quoted } from '../../contract/wording.ts';
import type { Decision } from '../call.ts';
import { conditions } from '../conditions/all-conditions.ts';
import { fieldOf } from '../policies/call-fields.ts';
import type { LookupAnswer } from '../policies/lookup.ts';
import type { PolicyStep } from '../policies/policies.ts';

function describeStep(step: PolicyStep, nameOf: NameOf): string {
  const { policy, context } = step;
  const service = (): string => `Web service ${quoted(nameOf('webService', policy.webServiceId ?? 0))}`;
  switch (step.outcome) {
    case 'LOCKED':
      return 'It is locked.';
    case 'NOT_MATCHED':
      return conditions[step.condition].explain(step.conditions, context, nameOf);
    case 'NO_USER': {
      const wanted = policy.searches.map(
        ({ field, propertyIds }) =>
          `${listed(
            propertyIds.map((id) => nameOf('property', id)),
            'or',
          )} ${quoted(fieldOf(context.call, field) ?? '')}`,
      );
      return `No user has ${listed(wanted)}.`;
    }
    case 'FAILED':
      return `${service()} failed, so the call is unchanged: ${step.failure}.`;
    case 'APPLIED': {
      const found = step.answer
        ? `${service()} ${answerInWords(step.answer)}.`
        : step.user
          ? `It found the user ${quoted(step.user.name)}.`
          : 'It applies.';
      const next =
        policy.flow === 'CONTINUE_TO_RULE'
          ? ` Next is ${quoted(nameOf('policyRule', policy.continueToRuleId ?? 0))}.`
          : '';
      return found + next;
    }
  }
}

/** Words that follow a web service's name. */
export function answerInWords({ sourceUser, destinationUser, score, header }: LookupAnswer): string {
  const given = [
    sourceUser !== undefined && `the calling number ${sourceUser}`,
    destinationUser !== undefined && `the called number ${destinationUser}`,
    score !== undefined && `the score ${score}`,
    header !== undefined && `the header ${quoted(`${header.name}: ${header.value}`)}`,
  ].filter((part) => part !== false);
  return given.length > 0 ? `gave ${listed(given)}` : 'had nothing to change';
}

/** One entry for each Policy Studio rule that was read. */
export function policyTraceOf({ policySteps }: Decision, nameOf: NameOf): PolicyTraceEntry[] {
  return policySteps.map((step) => ({
    policyId: step.policy.id,
    policyName: step.policy.name,
    outcome: step.outcome,
    description: describeStep(step, nameOf),
  }));
}
