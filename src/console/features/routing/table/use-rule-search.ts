import { useMemo } from 'react';
import { getOrCreate } from '../../../../contract/collections.ts';
import type { NameOf } from '../../../../contract/kinds.ts';
import type { RoutingGroup } from '../../../../contract/routing/routing-group.ts';
import type { RoutingRule } from '../../../../contract/routing/routing-rule.ts';
import { searchTextsOf } from '../../../../contract/routing/rule-search.ts';
import { containsText, useSearchText } from '../../../ui/controls/search-box.tsx';
import { useNumberSearch, type NumberSearch } from './number-search.tsx';

export interface RuleSearch {
  /** Whether the search finds a rule, by its texts or by a number that it matches. An empty search finds all. */
  readonly finds: (rule: RoutingRule, group: RoutingGroup) => boolean;
  readonly byNumber: NumberSearch | undefined;
}

/** Gathering the texts of thousands of rules is too slow to repeat for each search. */
const gathered = new WeakMap<NameOf, WeakMap<RoutingRule, string[]>>();

export function useRuleSearch(groups: readonly RoutingGroup[], nameOf: NameOf): RuleSearch {
  const search = useSearchText();
  const byNumber = useNumberSearch(useMemo(() => groups.flatMap(({ rules }) => rules), [groups]));
  return useMemo(() => {
    const texts = getOrCreate(gathered, nameOf, () => new WeakMap<RoutingRule, string[]>());
    const finds = (rule: RoutingRule, group: RoutingGroup): boolean =>
      search === '' ||
      byNumber?.matches.has(rule.id) === true ||
      containsText([group.name, ...getOrCreate(texts, rule, () => searchTextsOf(rule, nameOf))], search);
    return { finds, byNumber };
  }, [search, byNumber, nameOf]);
}
