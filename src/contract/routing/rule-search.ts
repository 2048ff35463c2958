import type { NameOf } from '../kinds.ts';
import type { FilterValue } from '../list-query.ts';
import { referencesIn } from '../wire/references.ts';
import { actionsOf, routingRule, type RoutingRule } from './routing-rule.ts';

/** What a search looks through in a rule: its name, its own texts, and the names of all that it uses. */
export function searchTextsOf(rule: RoutingRule, nameOf: NameOf): string[] {
  const used = referencesIn(routingRule, rule).filter(({ kind }) => kind !== 'routingGroup');
  return [
    rule.name,
    ...[...rule.source.attributes, ...rule.destination.attributes, ...rule.headers, ...rule.tags].map(
      ({ value }) => value,
    ),
    ...used.map(({ kind, id }) => nameOf(kind, id)),
  ];
}

/** The filters on rules that are not a field of the rule. */
export const ruleFacets = {
  isDiscard: (rule) => actionsOf(rule).some(({ discard }) => discard),
  usesNodeTables: (rule) => rule.actions.some(({ usesNodeTables }) => usesNodeTables),
  isRegisteredUsers: (rule) => rule.isForRegisteredUsers,
} satisfies Record<string, (rule: RoutingRule) => FilterValue>;
