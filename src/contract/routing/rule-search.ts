import type { NameOf } from '../kinds.ts';
import { referencesIn } from '../wire/references.ts';
import { routingRule, type RoutingRule } from './routing-rule.ts';

/** What a search looks through in a rule: its name, its prefixes and hosts, and the names of all that it uses. */
export function searchTextsOf(rule: RoutingRule, nameOf: NameOf): string[] {
  const used = referencesIn(routingRule, rule).filter(({ kind }) => kind !== 'routingGroup');
  return [
    rule.name,
    ...[...rule.source.attributes, ...rule.destination.attributes].map(({ value }) => value),
    ...used.map(({ kind, id }) => nameOf(kind, id)),
  ];
}
