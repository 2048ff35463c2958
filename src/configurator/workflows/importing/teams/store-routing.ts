import type { Named } from '../../../../contract/collections.ts';
import { inUtc } from '../../../../contract/wording.ts';
import { groupStore, routingStores } from '../../../modules/routing/index.ts';
import type { Change } from '../../../platform/changes/change.ts';
import { ImportedItems, type ImportedRule } from '../imported-items.ts';
import type { Imported } from '../source.ts';
import { keepSections, keptSection } from './kept-sections.ts';
import { planRules, type PlannedRule } from './plan-rules.ts';
import { routingWarnings } from './routing-warnings.ts';
import { isGlobal, type RoutingSections } from './sections.ts';
import { storeGateways } from './store-gateways.ts';
import { storeUserGroups } from './store-user-groups.ts';

type Ids = ReadonlyMap<string, number>;

function ruleOf(
  { key, name, policy, patterns, gateways }: PlannedRule,
  trunks: Ids,
  userGroups: Ids,
): ImportedRule {
  const shared = { priority: 1, isEquallyBalanced: true, routingAttempts: gateways.length };
  const actions = gateways.map((gateway) => ({ ...shared, peerConnectionId: trunks.get(gateway) }));
  const userGroupId = policy === undefined ? undefined : userGroups.get(policy);
  return {
    key,
    draft: {
      name,
      sourceUserGroups: userGroupId === undefined ? [] : [userGroupId],
      destination: { attributes: patterns.map((value) => ({ type: 'REGEX', value })) },
      actions: actions.length > 0 ? actions : [{ discard: true }],
    },
  };
}

/** Makes the node's rules from the routes and policies given. The last import's stand in for those that are not. */
export async function storeRouting(
  change: Change,
  node: Named,
  given: RoutingSections,
): Promise<Omit<Imported, 'node'>> {
  const items = await ImportedItems.open(change, `teams-${node.id}`);
  const former = await items.find(groupStore, 'rules');
  if (given.routes.length + given.policies.length === 0)
    return { groupId: former?.id, rows: [], warnings: [] };

  const kept = {
    routes: former && (await keptSection(change, former.id, 'routes')),
    policies: former && (await keptSection(change, former.id, 'policies')),
  };
  const sections = {
    routes: given.routes.length > 0 ? given.routes : (kept.routes?.content ?? []),
    policies: given.policies.length > 0 ? given.policies : (kept.policies?.content ?? []),
  };
  const plan = planRules(sections);
  const gateways = await storeGateways(change, node, plan.gateways);
  const userGroups = await storeUserGroups(
    change,
    items,
    sections.policies.filter((policy) => !isGlobal(policy)),
  );
  const group = await items.putRules(
    `Teams (${node.name})`,
    plan.rules.map((rule) => ruleOf(rule, gateways.ids, userGroups.ids)),
  );
  const stillUsed = await items.removeRest();
  await keepSections(change, group.id, given);

  const [limits] = await routingStores.routingLimits.read(change.db);
  const formerGateways = [...new Set(kept.routes?.content.flatMap((route) => route.gateways))];
  return {
    groupId: group.id,
    rows: plan.rows,
    warnings: [
      ...(['routes', 'policies'] as const).flatMap((name) =>
        given[name].length === 0 && kept[name]
          ? [`The ${name} are those imported at ${inUtc(kept[name].importedAt)}.`]
          : [],
      ),
      ...routingWarnings({ sections, plan, formerGateways, maxRoutes: limits?.maxRoutes ?? Infinity }),
      ...userGroups.warnings,
      ...gateways.warnings,
      ...stillUsed,
    ],
  };
}
