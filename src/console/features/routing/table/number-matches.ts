/** Finds the rules whose prefixes or patterns match a number, by the engine's own indexes. */
import { getOrCreate, type Identified } from '../../../../contract/collections.ts';
import { asDialled } from '../../../../contract/identity/dialable.ts';
import { attributeFault, patternInWords, type InlineType } from '../../../../contract/routing/attribute.ts';
import type { RuleConditions } from '../../../../contract/routing/rule-conditions.ts';
import { compilePattern, type NumberPattern } from '../../../../engine/patterns/number-pattern.ts';
import {
  candidatesFor,
  indexPatterns,
  type PatternIndex,
} from '../../../../engine/patterns/pattern-index.ts';
import { PatternTries } from '../../../../engine/patterns/pattern-tries.ts';
import { indexPrefixes, matchingSets, type PrefixIndex } from '../../../../engine/prefixes/prefix-index.ts';

export type SearchedRule = RuleConditions & Identified;

const sides = ['destination', 'source'] as const;
export type Side = (typeof sides)[number];

export interface SideMatch {
  /** Prefixes and patterns, as a table shows them. */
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
  /** An id is a place in `patterns`. */
  readonly patternIndex: PatternIndex;
  readonly patterns: readonly {
    readonly ruleId: number;
    readonly side: Side;
    readonly pattern: NumberPattern;
  }[];
}

/** The number that a search text is, without its punctuation. Under three digits it is only a text. */
export function numberIn(text: string): string | undefined {
  const number = asDialled(text.trim());
  return /^\+?[\d*#]{3,}$/.test(number) ? number : undefined;
}

/** A prefix that the engine cannot read, which another make of server may hold, matches nothing. */
export function indexRules(rules: readonly SearchedRule[]): RuleIndex {
  const readable = (wanted: InlineType): { ruleId: number; side: Side; value: string }[] =>
    rules.flatMap((rule) =>
      sides.flatMap((side) =>
        rule[side].attributes
          .filter(({ type, value }) => type === wanted && attributeFault(type, value) === undefined)
          .map(({ value }) => ({ ruleId: rule.id, side, value })),
      ),
    );
  const entries = readable('PREFIX').map(({ value, ...place }) => ({ ...place, prefix: value }));
  const patterns = readable('REGEX').map(({ value, ...place }) => ({
    ...place,
    pattern: compilePattern(value),
  }));
  return {
    patterns,
    patternIndex: indexPatterns(patterns.map(({ pattern }, id) => ({ id, pattern }))),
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
  { rules, prefixes, entries, patterns, patternIndex }: RuleIndex,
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
  const tries = new PatternTries();
  for (const id of candidatesFor(patternIndex, number)) {
    const entry = patterns[id];
    if (entry && tries.resultOf(entry.pattern, number) === 'MATCH')
      matchOf(entry.ruleId, entry.side).prefixes.push(patternInWords(entry.pattern.source));
  }
  for (const rule of rules) {
    if (takesAnyNumber(rule, hostGroupIds)) matchOf(rule.id, 'destination');
    for (const side of sides)
      for (const id of rule[side].attributeGroups)
        if (holdingIds.has(id)) matchOf(rule.id, side).groupIds.push(id);
  }
  return matches;
}
