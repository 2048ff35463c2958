import { keyOf, type NameOf } from '../../../contract/kinds.ts';
import type { QueryOf } from '../../../contract/list-query.ts';
import type { RoutingGroup, routingGroups } from '../../../contract/routing/routing-group.ts';
import { routingRule, type RoutingRule, type routingRules } from '../../../contract/routing/routing-rule.ts';
import { ruleFacets, searchTextsOf } from '../../../contract/routing/rule-search.ts';
import { referencesIn } from '../../../contract/wire/references.ts';
import type { Database } from '../../platform/database/database.ts';
import { namesOf } from '../../platform/database/names.ts';
import { matches, selected, type Accessors } from '../../platform/resources/listing.ts';
import { readRoutingTable } from './groups.ts';

type GroupQuery = QueryOf<typeof routingGroups.list>;
type GroupKey = NonNullable<GroupQuery['sortBy']>;

export async function listRules(
  db: Database,
  query: QueryOf<typeof routingRules.list>,
): Promise<RoutingRule[]> {
  const groups = await readRoutingTable(db);
  const names = new Map(groups.map(({ id, name }) => [id, name]));
  const rules = groups.flatMap((group) => group.rules);
  return selected(rules, query, { ...ruleFacets, groupName: ({ groupId }) => names.get(groupId) });
}

/** The groups that match, or that hold a rule that does. They keep all their rules; `isFiltered` marks the matches. */
export async function listGroups(db: Database, query: GroupQuery): Promise<RoutingGroup[]> {
  const groups = await readRoutingTable(db);
  const keys = query.clauses.flat().map(({ key }) => key);
  const nameOf = await namesIn(db, keys.includes('search') ? groups : []);
  const groupAccessors: Accessors<RoutingGroup, GroupKey> = {
    groupName: ({ name }) => name,
    search: ({ name }) => name,
  };
  const isAboutRules = keys.some((key) => key !== 'id' && !(key in groupAccessors));

  function marked(group: RoutingGroup): RoutingGroup {
    const accessors: Accessors<RoutingRule, GroupKey> = {
      ...ruleFacets,
      id: () => group.id,
      groupName: () => group.name,
      search: (rule) => searchTextsOf(rule, nameOf),
    };
    const rules = group.rules.map((rule) => ({
      ...rule,
      isFiltered: matches(rule, query.clauses, accessors),
    }));
    const matchesItself = !isAboutRules && matches(group, query.clauses, groupAccessors);
    return { ...group, rules, isFiltered: matchesItself || rules.some(({ isFiltered }) => isFiltered) };
  }

  const found = keys.length === 0 ? groups : groups.map(marked).filter(({ isFiltered }) => isFiltered);
  return selected(found, { ...query, clauses: [] }, groupAccessors);
}

async function namesIn(db: Database, groups: readonly RoutingGroup[]): Promise<NameOf> {
  const names = await namesOf(
    db,
    groups.flatMap(({ rules }) => rules.flatMap((rule) => referencesIn(routingRule, rule))),
  );
  return (kind, id) => names.get(keyOf({ kind, id })) ?? '';
}
