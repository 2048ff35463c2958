import type { Named } from '../../../contract/collections.ts';
import { keyOf, type Kind, type NamedReference, type Reference } from '../../../contract/kinds.ts';
import { capitalized, listed, titled } from '../../../contract/wording.ts';
import type { Database } from '../database/database.ts';
import { untyped, type Table } from '../database/rows.ts';
import { Refusal } from '../refusal.ts';

/** A column that refers to a thing, and the steps from its row to the item that people know it by. */
interface Use {
  readonly table: Table;
  readonly column: string;
  readonly user: Kind;
  readonly steps: readonly { readonly column: string; readonly table: Table }[];
}

const own = (user: Kind & Table, column: string): Use => ({ table: user, column, user, steps: [] });

const inList = (user: Kind & Table, table: Table, column = 'targetId'): Use => ({
  table,
  column,
  user,
  steps: [{ column: 'ownerId', table: user }],
});

const toRule = { column: 'ruleId', table: 'routingRule' } as const;

const inAction = (column: string): Use => ({
  table: 'ruleAction',
  column,
  user: 'routingRule',
  steps: [toRule],
});

/** Every foreign key that stops a delete. A test holds this list against the database's own. */
export const uses: Partial<Record<Kind, readonly Use[]>> = {
  property: [
    own('userGroup', 'dialableId'),
    inList('userGroup', 'userCondition', 'propertyId'),
    inList('ldapServer', 'ldapMapping', 'propertyId'),
    own('fileRepository', 'uniquePropertyId'),
    inList('fileRepository', 'fileMapping', 'propertyId'),
    inList('policyRule', 'policyProperty'),
    own('eventTemplate', 'propertyId'),
    inList('eventTemplate', 'eventTemplateProperty'),
    own('registrationSettings', 'permissionPropertyId'),
    inList('registrationSettings', 'registrationProperty'),
  ],
  userGroup: [
    inList('routingRule', 'ruleSourceUserGroup'),
    inList('routingRule', 'ruleDestinationUserGroup'),
    inList('policyRule', 'policySourceUserGroup'),
    inList('policyRule', 'policyDestinationUserGroup'),
  ],
  webService: [own('policyRule', 'webServiceId')],
  policyRule: [own('policyRule', 'continueToRuleId')],
  router: [inList('routerGroup', 'routerGroupMember', 'routerId'), inList('node', 'nodeRouter', 'routerId')],
  routerGroup: [own('node', 'routerGroupId')],
  credential: [own('node', 'credentialsId')],
  operator: [own('node', 'operatorId')],
  node: [
    inList('router', 'routerNode'),
    own('savedCall', 'sourceNodeId'),
    own('savedCall', 'expectedNodeId'),
    inList('policyRule', 'policyNode'),
    inList('routingRule', 'ruleSourceNode'),
    inAction('nodeId'),
    {
      table: 'actionViaNode',
      column: 'targetId',
      user: 'routingRule',
      steps: [{ column: 'ownerId', table: 'ruleAction' }, toRule],
    },
    inList('resourceGroup', 'resourceGroupNode'),
    own('connection', 'sourceNodeId'),
    own('connection', 'destinationNodeId'),
    own('peerConnection', 'nodeId'),
    own('routingInterface', 'nodeId'),
  ],
  routingInterface: [
    own('connection', 'sourceInterfaceId'),
    own('connection', 'destinationInterfaceId'),
    own('peerConnection', 'routingInterfaceId'),
  ],
  voipPeer: [
    inAction('voipPeerId'),
    own('savedCall', 'expectedVoipPeerId'),
    inList('resourceGroup', 'resourceGroupVoipPeer'),
    own('peerConnection', 'voipPeerId'),
  ],
  peerConnection: [
    inList('policyRule', 'policyPeerConnection'),
    inList('routingRule', 'ruleSourcePeerConnection'),
    inAction('peerConnectionId'),
    own('savedCall', 'sourcePeerConnectionId'),
    own('savedCall', 'expectedPeerConnectionId'),
    inList('resourceGroup', 'resourceGroupPeerConnection'),
  ],
  resourceGroup: [
    inList('policyRule', 'policyResourceGroup'),
    inList('routingRule', 'ruleSourceResourceGroup'),
    inAction('resourceGroupId'),
  ],
  routingGroup: [own('routingRule', 'groupId')],
  attributeGroup: [
    inList('policyRule', 'policyAttributeGroup'),
    own('policyRule', 'poolId'),
    inList('routingRule', 'ruleSourceAttributeGroup'),
    inList('routingRule', 'ruleDestinationAttributeGroup'),
  ],
  timeCondition: [inList('routingRule', 'ruleTimeCondition'), inList('routingGroup', 'groupTimeCondition')],
  normalizationGroup: [
    inAction('sourceNormalizationId'),
    inAction('destinationNormalizationId'),
    own('peerConnection', 'sourceNormalizationId'),
    own('peerConnection', 'destinationNormalizationId'),
    own('defaultNormalization', 'sourceGroupId'),
    own('defaultNormalization', 'destinationGroupId'),
    own('policyRule', 'sourceNormalizationId'),
    own('policyRule', 'destinationNormalizationId'),
    inList('ldapServer', 'ldapMapping', 'normalizationGroupId'),
    inList('fileRepository', 'fileMapping', 'normalizationGroupId'),
  ],
};

export async function usersOf(db: Database, { kind, id }: Reference): Promise<NamedReference[]> {
  const found = new Map<string, NamedReference>();
  for (const { table, column, user, steps } of uses[kind] ?? []) {
    let rows = untyped(db)
      .selectFrom<string>(table)
      .select(steps[0]?.column ?? 'id')
      .where(column, '=', id);
    for (const [index, step] of steps.entries()) {
      rows = untyped(db)
        .selectFrom<string>(step.table)
        .select(steps[index + 1]?.column ?? 'id')
        .where('id', 'in', rows);
    }
    const users = untyped(db).selectFrom(user).select(['id', 'name']).where('id', 'in', rows).orderBy('id');
    for (const row of await users.$castTo<Named>().execute())
      found.set(keyOf({ kind: user, id: row.id }), { kind: user, ...row });
  }
  return [...found.values()];
}

const MOST_BLOCKERS = 50;

export function inUse(item: NamedReference, found: readonly NamedReference[]): Refusal {
  const users = [...new Map(found.map((user) => [keyOf(user), user])).values()];
  const advice = users.length === 1 ? 'Change or delete that first.' : 'Change or delete those first.';
  const message = `${capitalized(titled(item))} is in use by ${listed(users.map(titled), 'and', 3)}. ${advice}`;
  return new Refusal('inUse', message, { blockers: users.slice(0, MOST_BLOCKERS) });
}

/** For a kind whose users rely on its items' `type`. `use` ends a sentence, as in "rules use the group". */
export async function checkTypeMayChange(db: Database, item: Reference, use: string): Promise<void> {
  const blockers = await usersOf(db, item);
  if (blockers.length > 0)
    throw new Refusal('inUse', `The type cannot change while ${use}.`, { path: ['type'], blockers });
}
