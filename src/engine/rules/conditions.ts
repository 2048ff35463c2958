import { getOrCreate } from '../../contract/collections.ts';
import type { Header, Tag } from '../../contract/routing/call-traits.ts';
import type { RuleConditions } from '../../contract/routing/routing-rule.ts';
import type { ConditionKind } from '../../contract/routing/test-route.ts';
import { canonicalName } from '../identity-headers.ts';
import { fieldOf } from '../policies/call-fields.ts';
import { indexPrefixes, matchingSets, type PrefixIndex } from '../prefixes/prefix-index.ts';
import { isHostPart, type AddressCondition, type CompiledConditions } from './compiled-rule.ts';
import type { CallContext } from './call-context.ts';

const A_NEW_CALL = ['onInitial'] as const;

/** The first kind of condition that the call fails. `known` is one that the index has already proved. */
export function failedCondition(
  compiled: CompiledConditions,
  groupTimes: readonly number[],
  context: CallContext,
  known?: ConditionKind,
): ConditionKind | undefined {
  const { rule, origins, addresses, triggers } = compiled;
  const { call } = context;
  if (rule.testMode && !call.seesTestRules) return 'testMode';
  if (rule.requestType !== call.requestType) return 'requestType';
  for (const condition of addresses)
    if (condition.part !== known && !addressMatches(condition, context)) return condition.part;
  if (known !== 'origin' && origins.length > 0 && !context.origins.some((key) => origins.includes(key)))
    return 'origin';
  if (!context.isWithinAny(groupTimes)) return 'groupTime';
  if (!compiled.asksMore) return undefined;
  if (!context.isWithinAny(rule.timeConditions)) return 'time';
  const given = call.triggers.length > 0 ? call.triggers : A_NEW_CALL;
  if (triggers.length > 0 && !given.some((trigger) => triggers.includes(trigger))) return 'trigger';
  if (!rule.headers.every((header) => hasHeader(context, header))) return 'header';
  if (!rule.tags.every((tag) => hasTag(context, tag))) return 'tag';
  if (rule.isForRegisteredUsers && context.registrations().length === 0) return 'registeredUser';
  return isScoreInRange(rule, call.score) ? undefined : 'score';
}

/** A call with no score is in no range. */
function isScoreInRange({ leastScore, mostScore }: RuleConditions, score: number | undefined): boolean {
  return (
    leastScore === null || (score !== undefined && score >= leastScore && score <= (mostScore ?? Infinity))
  );
}

const ownIndexes = new WeakMap<AddressCondition, PrefixIndex>();

function addressMatches(condition: AddressCondition, context: CallContext): boolean {
  const { part, values, groupIds } = condition;
  if (groupIds.length > 0 && context.groupsHolding(part).some((id) => groupIds.includes(id))) return true;
  if (isHostPart(part) || values.length === 0) return values.includes(context.address(part));
  const index = getOrCreate(ownIndexes, condition, () => indexPrefixes([{ id: 0, values }]));
  return matchingSets(index, context.address(part)).length > 0;
}

export function hasHeader({ call }: CallContext, { name, value }: Header): boolean {
  return call.headers.some(
    (header) =>
      canonicalName(header.name) === canonicalName(name) &&
      header.value.toLowerCase() === value.toLowerCase(),
  );
}

export function hasTag(context: CallContext, { tag, value }: Tag): boolean {
  return fieldOf(context.call, tag)?.toLowerCase() === value.toLowerCase();
}
