/** The called and the calling number and host. Each is a condition of its own, and all four work alike. */
import { getOrCreate } from '../../contract/collections.ts';
import type { NameOf } from '../../contract/kinds.ts';
import { patternInWords, type InlineType } from '../../contract/routing/attribute.ts';
import type { RuleConditions } from '../../contract/routing/rule-conditions.ts';
import { quoted } from '../../contract/wording.ts';
import { numbersToMatch } from '../number-parameters.ts';
import { compilePattern, type NumberPattern } from '../patterns/number-pattern.ts';
import { candidatesFor, indexPatterns, type PatternIndex } from '../patterns/pattern-index.ts';
import type { PatternResult } from '../patterns/pattern-tries.ts';
import type { GroupIndex } from '../prefixes/group-index.ts';
import { indexPrefixes, type PrefixIndex } from '../prefixes/prefix-index.ts';
import type { CallContext } from '../rules/call-context.ts';
import type { ConditionValues } from '../rules/compiled-rule.ts';
import { anyOf, ranksByKey, type Condition, type RankedValues, type RankLookup } from './condition.ts';

export const addressParts = ['destinationUser', 'sourceUser', 'destinationHost', 'sourceHost'] as const;
export type AddressPart = (typeof addressParts)[number];

/** What a rule accepts as one part of a call's addresses. */
export interface AddressList {
  readonly part: AddressPart;
  /** Prefix patterns, or host names in lower case. */
  readonly values: readonly string[];
  readonly patterns: readonly NumberPattern[];
  /** Ids of prefix or host groups, and keys from `userGroupKey`. */
  readonly groupIds: readonly number[];
}

/** Below zero, so that a user group is indexed and found like any other group of numbers. It is its own inverse. */
export function userGroupKey(id: number): number {
  return -id;
}

export function isHostPart(part: AddressPart): boolean {
  return part === 'sourceHost' || part === 'destinationHost';
}

/** A part that the rule leaves open has no list. */
export function compileAddresses(rule: RuleConditions, groups: GroupIndex): AddressList[] {
  return addressParts
    .map((part) => compileList(part, rule, groups))
    .filter(({ values, patterns, groupIds }) => values.length + patterns.length + groupIds.length > 0);
}

const NO_PATTERNS: readonly NumberPattern[] = [];

function compileList(part: AddressPart, rule: RuleConditions, { hostGroupIds }: GroupIndex): AddressList {
  const side = part.startsWith('source') ? 'source' : 'destination';
  const { attributes, attributeGroups } = rule[side];
  const isHost = isHostPart(part);
  const valuesOf = (wanted: InlineType): string[] =>
    attributes.filter(({ type }) => type === wanted).map(({ value }) => value);
  const values = isHost ? valuesOf('HOST_NAME').map((host) => host.toLowerCase()) : valuesOf('PREFIX');
  const patterns = isHost ? [] : valuesOf('REGEX').map(compilePattern);
  // As a prefix it takes no steps, so it matches even a call that has none left, and rule check can rely on it.
  const takesAny = patterns.some(({ matchesEveryNumber }) => matchesEveryNumber);
  const userGroupKeys = isHost ? [] : rule[`${side}UserGroups`].map(userGroupKey);
  return {
    part,
    values: takesAny ? ['*'] : values,
    patterns: takesAny || patterns.length === 0 ? NO_PATTERNS : patterns,
    groupIds: attributeGroups.filter((id) => hostGroupIds.has(id) === isHost).concat(userGroupKeys),
  };
}

export function addressListOf({ addresses }: ConditionValues, part: AddressPart): AddressList | undefined {
  for (const list of addresses) if (list.part === part) return list;
  return undefined;
}

export function addressCondition(part: AddressPart, noun: string): Condition {
  const empty: AddressList = { part, values: [], patterns: NO_PATTERNS, groupIds: [] };
  const listOf = (values: ConditionValues): AddressList => addressListOf(values, part) ?? empty;
  return {
    isSet: (values) => listOf(values) !== empty,
    matches: (values, context) => listMatches(listOf(values), context),
    subsumes(wide, narrow, { coverage }) {
      const owners = coverage.ownersOf(listOf(wide));
      return coverage.ofRule(narrow, part).every((piece) => piece.some((owner) => owners.has(owner)));
    },
    explain(values, context, nameOf) {
      const { call } = context;
      const [number] = numbersToMatch(call);
      const subject =
        part === 'destinationUser' && number !== call.destinationUser
          ? `routing number ${number ?? ''}`
          : noun;
      const givenUp = patternWith('OUT_OF_STEPS', listOf(values), context);
      if (givenUp)
        return `Matching the ${subject} with ${patternInWords(givenUp.source)} ran out of steps, which counts as no match.`;
      return `The ${subject} does not match ${listInWords(listOf(values), nameOf)}.`;
    },
    whyImpossible: (values, { coverage }) =>
      coverage.ofRule(values, part).length === 0 ? 'It names only groups that are empty.' : undefined,
    example: (values, { coverage }) => ({ [part]: coverage.exampleFor(listOf(values)) ?? '' }),
    index: {
      keysOf(rule) {
        const { values, patterns, groupIds } = listOf(rule);
        return [...values, ...patterns.flatMap(({ starts }) => starts.map(({ text }) => text)), ...groupIds];
      },
      isInexact: (values) => listOf(values).patterns.length > 0,
      build: (rules) => buildLookup(part, rules, listOf),
    },
  };
}

const ownIndexes = new WeakMap<AddressList, PrefixIndex>();
const ownPatternIndexes = new WeakMap<AddressList, PatternIndex>();

function listMatches(list: AddressList, context: CallContext): boolean {
  const { part, values, groupIds } = list;
  if (groupIds.length > 0 && context.groupsHolding(part).some((id) => groupIds.includes(id))) return true;
  if (isHostPart(part)) return values.includes(context.address(part));
  if (values.length > 0) {
    const index = getOrCreate(ownIndexes, list, () => indexPrefixes([{ id: 0, values }]));
    if (context.setsHolding(index, part).length > 0) return true;
  }
  return patternWith('MATCH', list, context) !== undefined;
}

/** The list's first pattern that has this result for the call. */
function patternWith(
  result: PatternResult,
  list: AddressList,
  context: CallContext,
): NumberPattern | undefined {
  const { part, patterns } = list;
  if (patterns.length === 0) return undefined;
  const index = getOrCreate(ownPatternIndexes, list, () =>
    indexPatterns(patterns.map((pattern, id) => ({ id, pattern }))),
  );
  const numbers = context.numbers(part);
  return numbers
    .flatMap((number) => candidatesFor(index, number))
    .flatMap((id) => patterns[id] ?? [])
    .find((pattern) => {
      // As in normalization, only a pattern with a semicolon sees the extension.
      const number = numbers.at(pattern.source.includes(';') ? -1 : 0) ?? '';
      return context.patternTries.resultOf(pattern, number) === result;
    });
}

function listInWords({ values, patterns, groupIds }: AddressList, nameOf: NameOf): string {
  const groups = groupIds.map((id) =>
    id > 0
      ? `group ${quoted(nameOf('attributeGroup', id))}`
      : `a user of group ${quoted(nameOf('userGroup', userGroupKey(id)))}`,
  );
  return anyOf([...values, ...patterns.map(({ source }) => patternInWords(source)), ...groups]);
}

function buildLookup(
  part: AddressPart,
  rules: readonly RankedValues[],
  listOf: (values: ConditionValues) => AddressList,
): RankLookup {
  const isHost = isHostPart(part);
  const byGroup = ranksByKey(rules, (values) => listOf(values).groupIds);
  const byHost = ranksByKey(isHost ? rules : [], (values) => listOf(values).values);
  const byPrefix = indexPrefixes(
    isHost ? [] : rules.map(({ rank, values }) => ({ id: rank, values: listOf(values).values })),
  );
  const patterns = rules.flatMap(({ rank, values }) =>
    listOf(values).patterns.map((pattern) => ({ id: rank, pattern })),
  );
  const byPattern = patterns.length > 0 ? indexPatterns(patterns) : undefined;
  return (context, add) => {
    if (byPattern) for (const number of context.numbers(part)) add(candidatesFor(byPattern, number));
    add(
      isHost ? byHost.get(context.address(part)) : context.setsHolding(byPrefix, part).sort((a, b) => a - b),
    );
    if (byGroup.size > 0) for (const id of context.groupsHolding(part)) add(byGroup.get(id));
  };
}
