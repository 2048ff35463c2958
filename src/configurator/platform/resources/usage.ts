import type { Named } from '../../../contract/collections.ts';
import { itemSchemaOf } from '../../../contract/endpoints.ts';
import {
  editableKinds,
  keyOf,
  kinds,
  type Kind,
  type NamedReference,
  type Reference,
} from '../../../contract/kinds.ts';
import { fieldsOf } from '../../../contract/wire/layout.ts';
import { capitalized, listed, titled } from '../../../contract/wording.ts';
import type { Database } from '../database/database.ts';
import { untyped, type Table } from '../database/rows.ts';
import { Refusal } from '../refusal.ts';

/** A column that refers to an item, and the steps from its row to the item that operators know that row by. */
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

/** The references that an item's schema does not show as a column of its own table. */
const listedUses: Partial<Record<Kind, readonly Use[]>> = {
  property: [
    own('userGroup', 'dialableId'),
    inList('userGroup', 'userCondition', 'propertyId'),
    inList('ldapServer', 'ldapMapping', 'propertyId'),
    inList('entraTenant', 'entraMapping', 'propertyId'),
    own('fileRepository', 'uniquePropertyId'),
    inList('fileRepository', 'fileMapping', 'propertyId'),
    inList('policyRule', 'policyProperty'),

    inList('eventTemplate', 'eventTemplateProperty'),

    inList('registrationSettings', 'registrationProperty'),
  ],
  userGroup: [
    inList('routingRule', 'ruleSourceUserGroup'),
    inList('routingRule', 'ruleDestinationUserGroup'),
    inList('policyRule', 'policySourceUserGroup'),
    inList('policyRule', 'policyDestinationUserGroup'),
  ],
  router: [inList('routerGroup', 'routerGroupMember', 'routerId'), inList('node', 'nodeRouter', 'routerId')],
  node: [
    inList('router', 'routerNode'),

    inList('channel', 'channelNode'),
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
  ],
  routingInterface: [own('connection', 'sourceInterfaceId'), own('connection', 'destinationInterfaceId')],
  voipPeer: [inAction('voipPeerId'), inList('resourceGroup', 'resourceGroupVoipPeer')],
  peerConnection: [
    inList('policyRule', 'policyPeerConnection'),
    inList('routingRule', 'ruleSourcePeerConnection'),
    inAction('peerConnectionId'),

    inList('resourceGroup', 'resourceGroupPeerConnection'),
    inList('quota', 'quotaPeerConnection'),
  ],
  resourceGroup: [
    inList('policyRule', 'policyResourceGroup'),
    inList('routingRule', 'ruleSourceResourceGroup'),
    inAction('resourceGroupId'),
  ],
  attributeGroup: [
    inList('policyRule', 'policyAttributeGroup'),
    inList('guard', 'guardPrefixGroup'),

    inList('routingRule', 'ruleSourceAttributeGroup'),
    inList('routingRule', 'ruleDestinationAttributeGroup'),
  ],
  timeCondition: [inList('routingRule', 'ruleTimeCondition'), inList('routingGroup', 'groupTimeCondition')],
  normalizationGroup: [
    inAction('sourceNormalizationId'),
    inAction('destinationNormalizationId'),

    inList('ldapServer', 'ldapMapping', 'normalizationGroupId'),
    inList('entraTenant', 'entraMapping', 'normalizationGroupId'),
    inList('fileRepository', 'fileMapping', 'normalizationGroupId'),
  ],
};

/** An editable item's field that refers to one item of a kind is a column of that name. */
function declaredUsesOf(kind: Kind): Use[] {
  return editableKinds.flatMap((user) =>
    fieldsOf(itemSchemaOf(user))
      .filter(({ layout: { notes } }) => notes.refersTo === kind && !notes.derived)
      .map(({ key }) => own(user, key)),
  );
}

/** Every foreign key that stops a delete. A test holds these against the database's own. */
export const uses = Object.fromEntries(
  kinds.map((kind) => [kind, [...declaredUsesOf(kind), ...(listedUses[kind] ?? [])]]),
);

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
