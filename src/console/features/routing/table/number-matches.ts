/** Finds the rules whose prefixes match a number, by the engine's own index. */
import { getOrCreate, type Identified } from '../../../../contract/collections.ts';
import { prefixFault } from '../../../../contract/routing/prefix-notation.ts';
import type { RuleConditions } from '../../../../contract/routing/rule-conditions.ts';
import { indexPrefixes, matchingSets, type PrefixIndex } from '../../../../engine/prefixes/prefix-index.ts';

export type SearchedRule = RuleConditions & Identified;

const sides = ['destination', 'source'] as const;
export type Side = (typeof sides)[number];

export interface SideMatch {
  readonly prefixes: string[];
  readonly groupIds: number[];
}

/** A `destination` with nothing in it is that of a rule that takes any called number. */
export type NumberMatch = Partial<Record<Side, SideMatch>>;

export interface RuleIndex {
  readonly rules: readonly SearchedRule[];
  /** A set's id is its place in `entries`. */
  readonly prefixes: PrefixIndex;
  readonly entries: readonly { readonly ruleId: number; readonly side: Side; readonly prefix: string }[];
}

/** The number that a search text is, without its punctuation. Under three digits it is only a text. */
export function numberIn(text: string): string | undefined {
  const number = text
    // Copying from a contact card can bring invisible characters along.
    .replace(/[\s\p{Cf}\p{Pd}]/gu, '')
    // The 0 in +44 (0)20 is not dialled from abroad.
    .replace(/^(\+\d+)\(0\)/, '$1')
    .replace(/[()[\]]/g, '');
  return /^\+?[\d*#]{3,}$/.test(number) ? number : undefined;
}

/** A prefix that the engine cannot read, which another make of server may hold, matches nothing. */
export function indexRules(rules: readonly SearchedRule[]): RuleIndex {
  const entries = rules.flatMap((rule) =>
    sides.flatMap((side) =>
      rule[side].attributes
        .filter(({ type, value }) => type === 'PREFIX' && prefixFault(value) === undefined)
        .map(({ value }) => ({ ruleId: rule.id, side, prefix: value })),
    ),
  );
  return {
    rules,
    entries,
    prefixes: indexPrefixes(entries.map(({ prefix }, id) => ({ id, values: [prefix] }))),
  };
}

function takesAnyNumber(
  { destination, destinationUserGroups }: SearchedRule,
  hostGroupIds: ReadonlySet<number>,
): boolean {
  return (
    destinationUserGroups.length === 0 &&
    destination.attributes.every(({ type }) => type === 'HOST_NAME') &&
    destination.attributeGroups.every((id) => hostGroupIds.has(id))
  );
}

/** By the rule's id. `holdingIds` are the prefix groups that hold the number. */
export function matchesOf(
  { rules, prefixes, entries }: RuleIndex,
  number: string,
  holdingIds: ReadonlySet<number>,
  hostGroupIds: ReadonlySet<number>,
): Map<number, NumberMatch> {
  const matches = new Map<number, NumberMatch>();
  const matchOf = (ruleId: number, side: Side): SideMatch =>
    (getOrCreate(matches, ruleId, (): NumberMatch => ({}))[side] ??= { prefixes: [], groupIds: [] });
  for (const id of new Set(matchingSets(prefixes, number))) {
    const entry = entries[id];
    if (entry) matchOf(entry.ruleId, entry.side).prefixes.push(entry.prefix);
  }
  for (const rule of rules) {
    if (takesAnyNumber(rule, hostGroupIds)) matchOf(rule.id, 'destination');
    for (const side of sides)
      for (const id of rule[side].attributeGroups)
        if (holdingIds.has(id)) matchOf(rule.id, side).groupIds.push(id);
  }
  return matches;
}
