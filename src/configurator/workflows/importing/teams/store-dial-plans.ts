import { isSameValue, type Named } from '../../../../contract/collections.ts';
import type { ImportRow } from '../../../../contract/importing/import.ts';
import { listed, quoted, titled } from '../../../../contract/wording.ts';
import { normalizationGroupStore } from '../../../modules/routing/index.ts';
import type { Change } from '../../../platform/changes/change.ts';
import { usersOf } from '../../../platform/resources/usage.ts';
import { ImportedItems } from '../imported-items.ts';
import type { Imported } from '../source.ts';
import { keyOfName, type DialPlan } from './sections.ts';
import { translateDialPlan } from './translate-dial-plan.ts';

const CHOOSE =
  'Choose a dial plan as the normalization of the called number on each peer connection that these calls come in on. That changes its calls at once, even while the rules are locked.';
const COUNTRY_RULES =
  'Teams adds the rules of each user’s country to a dial plan. Get-CsTenantDialPlan does not give them, so add those that people rely on.';

/** Dial plans have a scope of their own, so that an import of routes leaves them alone. */
export async function storeDialPlans(
  change: Change,
  node: Named,
  dialPlans: readonly DialPlan[],
): Promise<Pick<Imported, 'rows' | 'warnings'>> {
  if (dialPlans.length === 0) return { rows: [], warnings: [] };
  const items = await ImportedItems.open(change, `teams-dial-plans-${node.id}`);
  const rows: ImportRow[] = [];
  const warnings: string[] = [];
  let isAnyUsed = false;
  for (const [index, plan] of dialPlans.entries()) {
    const key = keyOfName(plan.name);
    const translated = translateDialPlan(plan, index);
    const before = await items.find(normalizationGroupStore, key);
    const { id, name, rules } = await items.put(normalizationGroupStore, key, {
      name: `Teams dial plan ${plan.name}`,
      rules: translated.rules,
      firstMatch: true,
    });
    const users = await usersOf(change.db, { kind: 'normalizationGroup', id });
    isAnyUsed ||= users.length > 0;
    if (users.length > 0 && !isSameValue(before?.rules, rules))
      warnings.push(
        `${quoted(name)} is used by ${listed(users.map(titled), 'and', 3)}, so its new rules apply at once.`,
      );
    for (const row of translated.rows) rows.push(row);
  }
  return {
    rows,
    warnings: [...(isAnyUsed ? [] : [CHOOSE]), ...warnings, COUNTRY_RULES, ...(await items.removeRest())],
  };
}
