/** Policy Studio: rules that rewrite a call before it is routed. */
import {
  conditionsOfPolicy,
  type PolicyRule,
  type RewrittenField,
} from '../../contract/policies/policy-rule.ts';
import type { ConditionKind } from '../../contract/routing/rule-conditions.ts';
import type { Call, Edit } from '../call.ts';
import { isEmergencyUrn } from '../emergency-urn.ts';
import type { Network } from '../network.ts';
import { normalize } from '../normalization/normalize.ts';
import { splitCalled } from '../number-parameters.ts';
import type { GroupIndex } from '../prefixes/group-index.ts';
import { CallContext } from '../rules/call-context.ts';
import { compileConditions, type CompiledConditions } from '../rules/compiled-rule.ts';
import { failedCondition } from '../rules/matching.ts';
import type { DirectoryUser } from '../users/directory.ts';
import { fieldOf, withField } from './call-fields.ts';
import type { Lookup, LookupAnswer } from './lookup.ts';
import { assignedValue, userFor } from './policy-users.ts';

export interface CompiledPolicy {
  readonly policy: PolicyRule;
  readonly conditions: CompiledConditions;
}

export function compilePolicies(policies: readonly PolicyRule[], groups: GroupIndex): CompiledPolicy[] {
  return policies.map((policy) => ({
    policy,
    conditions: compileConditions(conditionsOfPolicy(policy), [], groups),
  }));
}

/** What one policy made of the call, for the trace. */
export type PolicyStep = CompiledPolicy & { readonly context: CallContext } & (
    | { readonly outcome: 'LOCKED' | 'NO_USER' }
    | { readonly outcome: 'NOT_MATCHED'; readonly condition: ConditionKind }
    | {
        readonly outcome: 'APPLIED';
        readonly user?: DirectoryUser | undefined;
        readonly answer?: LookupAnswer;
      }
    | { readonly outcome: 'FAILED'; readonly failure: string }
  );

export interface Prepared {
  readonly context: CallContext;
  readonly edits: readonly Edit[];
  readonly steps: readonly PolicyStep[];
  /** The rest waits for this. */
  readonly lookup?: Lookup | undefined;
}

export function applyPolicies(network: Network, incoming: Call, now: Date): Prepared {
  const edits: Edit[] = [];
  const steps: PolicyStep[] = [];
  let context = new CallContext(network, incoming, now);
  let skipTo: number | null = null;

  for (const compiled of network.policies) {
    const { policy } = compiled;
    if (skipTo !== null && policy.id !== skipTo) continue;
    skipTo = null;
    const step = stepOf(network, compiled, context);
    if (!step) return { context, edits, steps, lookup: lookupFor(network, policy, context.call) };
    steps.push(step);
    if (step.outcome !== 'APPLIED') continue;

    context = new CallContext(
      network,
      rewritten(network, context.call, step, edits),
      now,
      context.patternTries,
    );
    if (policy.flow === 'STOP') break;
    if (policy.flow === 'CONTINUE_TO_RULE') skipTo = policy.continueToRuleId;
  }
  return { context, edits, steps };
}

/** Undefined where a web service has yet to be asked. */
function stepOf(
  { configuration }: Network,
  { policy, conditions }: CompiledPolicy,
  context: CallContext,
): PolicyStep | undefined {
  if (policy.adminState === 'LOCKED') return { policy, conditions, context, outcome: 'LOCKED' };
  const condition = failedCondition(conditions, conditions.tests, context);
  if (condition) return { policy, conditions, context, outcome: 'NOT_MATCHED', condition };
  if (policy.type === 'USER') {
    const user = userFor(configuration, policy.searches, context.call);
    return user || policy.searches.length === 0
      ? { policy, conditions, context, outcome: 'APPLIED', user }
      : { policy, conditions, context, outcome: 'NO_USER' };
  }
  const answer = context.call.answers?.[policy.id];
  if (answer?.failure !== undefined)
    return { policy, conditions, context, outcome: 'FAILED', failure: answer.failure };
  return answer && { policy, conditions, context, outcome: 'APPLIED', answer };
}

function lookupFor({ normalizationGroups }: Network, policy: PolicyRule, call: Call): Lookup {
  const normalized = (groupId: number | null, number: string): string =>
    normalize(normalizationGroups.get(groupId ?? 0) ?? { rules: [] }, number).result;
  return {
    policyId: policy.id,
    sourceUser: normalized(policy.sourceNormalizationId, call.sourceUser),
    destinationUser: normalized(policy.destinationNormalizationId, call.destinationUser),
  };
}

const HIDDEN = '••••••';

function rewritten(
  { configuration }: Network,
  original: Call,
  { policy, user, answer }: PolicyStep & { outcome: 'APPLIED' },
  edits: Edit[],
): Call {
  let call = original;
  function set(field: RewrittenField, value: string | undefined): void {
    if (value === undefined || value === '') return;
    if (field === 'DEST_URI_USER' && isEmergencyUrn(call.destinationUser)) return;
    const isSecret = field === 'USER_CREDENTIALS_PASSWORD';
    const before = isSecret ? '' : (fieldOf(call, field) ?? '');
    const after = isSecret ? HIDDEN : value;
    edits.push({ field, before, after, cause: 'policy', policyId: policy.id });
    // An extension or a routing number belongs to the number that it came with.
    const isOtherNumber = field === 'DEST_URI_USER' && value !== call.destinationUser;
    call = withField(call, field, value);
    if (isOtherNumber) call = { ...call, ...splitCalled(value) };
  }

  if (!answer) {
    for (const assignment of policy.assignments)
      set(assignment.field, assignedValue(configuration, assignment, user));
    return call;
  }
  set('SOURCE_URI_USER', answer.sourceUser);
  // A masked caller's own number must not leave in another header.
  if (answer.sourceUser !== undefined && call.sourceUser !== original.sourceUser) {
    if (call.assertedUser !== undefined) set('P_ASSERTED_IDENTITY_USER', answer.sourceUser);
    if (call.preferredUser !== undefined) call = { ...call, preferredUser: answer.sourceUser };
  }
  set('DEST_URI_USER', answer.destinationUser);
  const { score = call.score, header } = answer;
  return {
    ...call,
    score,
    ...(header && {
      headers: [...call.headers, header],
      addedHeaders: [...(call.addedHeaders ?? []), header],
    }),
  };
}
