import { byId } from '../../../contract/collections.ts';
import { userGroups, type GroupDefinition, type UserGroup } from '../../../contract/identity/user-group.ts';
import { quoted } from '../../../contract/wording.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Database } from '../../platform/database/database.ts';
import { writeParts } from '../../platform/database/links.ts';
import { insertRow, rowsById, updateRow } from '../../platform/database/rows.ts';
import { invalid } from '../../platform/refusal.ts';
import type { StoreOf } from '../../platform/resources/store.ts';
import { readItems } from '../../platform/resources/table-mapping.ts';
import { requiredProperty } from './property-names.ts';

/** With the id of each property that it names. */
export async function resolvedDefinition(
  db: Database,
  { dialable, conditions }: GroupDefinition,
): Promise<Omit<UserGroup, 'id' | 'name'>> {
  const known = await rowsById(db, 'property');
  const { id: dialableId, isDialable } = requiredProperty(known, dialable, ['dialable']);
  if (!isDialable) throw invalid(['dialable'], `The property ${quoted(dialable)} is not dialable.`);
  return {
    dialable,
    dialableId,
    conditions: conditions.map((condition, index) => ({
      ...condition,
      propertyId: requiredProperty(known, condition.property, ['conditions', index, 'property']).id,
    })),
  };
}

async function writeConditions(
  change: Change,
  id: number,
  conditions: UserGroup['conditions'],
): Promise<void> {
  await writeParts(
    change.db,
    'userCondition',
    id,
    conditions.map(({ property, ...row }) => row),
  );
  change.outdates('user');
}

export const userGroupStore: StoreOf<typeof userGroups> = {
  ...userGroups,
  async read(db, ids) {
    const known = byId(await rowsById(db, 'property'));
    const nameOf = (id: number): string => known.get(id)?.name ?? '';
    const rows = (await readItems(
      db,
      'userGroup',
      { parts: { conditions: 'userCondition' } },
      ids,
    )) as UserGroup[];
    return rows.map((row) => ({
      ...row,
      dialable: nameOf(row.dialableId),
      conditions: row.conditions.map((one) => ({ ...one, property: nameOf(one.propertyId) })),
    }));
  },
  async insert(change, draft) {
    const { dialableId, conditions } = await resolvedDefinition(change.db, draft);
    const id = await insertRow(change.db, 'userGroup', { id: draft.id, name: draft.name, dialableId });
    await writeConditions(change, id, conditions);
    return id;
  },
  async save(change, edited) {
    const { dialableId, conditions } = await resolvedDefinition(change.db, edited);
    await updateRow(change.db, 'userGroup', edited.id, { name: edited.name, dialableId });
    await writeConditions(change, edited.id, conditions);
  },
  afterDelete: (change) => change.outdates('user'),
};
