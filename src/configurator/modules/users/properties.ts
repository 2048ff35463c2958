import { PLACEHOLDER } from '../../../contract/alarms/event-template.ts';
import { MOST_PROPERTIES, properties, type Property } from '../../../contract/identity/property.ts';
import { listed, quoted, titled } from '../../../contract/wording.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Database } from '../../platform/database/database.ts';
import { rowsById, rowsWhere, updateRow } from '../../platform/database/rows.ts';
import { invalid, Refusal } from '../../platform/refusal.ts';
import { tableStore, type StoreOf } from '../../platform/resources/store.ts';
import { eventTemplateStore } from './event-templates.ts';
import { propertyNamed } from './property-names.ts';
import { userGroupStore } from './user-groups.ts';

const plain = tableStore(properties);

export const propertyStore: StoreOf<typeof properties> = {
  ...plain,
  async read(db, ids) {
    const mappings = await db
      .selectFrom('ldapMapping')
      .select('propertyId')
      .union(db.selectFrom('entraMapping').select('propertyId'))
      .union(db.selectFrom('fileMapping').select('propertyId'))
      .execute();
    const mapped = new Set(mappings.map(({ propertyId }) => propertyId));
    return (await rowsById(db, 'property', ids)).map((row) => ({ ...row, isLocal: !mapped.has(row.id) }));
  },
  async insert(change, draft) {
    if ((await plain.read(change.db)).length >= MOST_PROPERTIES)
      throw invalid([], `The dictionary is full: it takes ${MOST_PROPERTIES} properties.`);
    await checkName(change.db, draft.name);
    return plain.insert(change, draft);
  },
  async save(change, edited, before) {
    if (before.isDialable && !edited.isDialable) await checkNoGroupDials(change.db, before);
    if (edited.name !== before.name) {
      await checkName(change.db, edited.name, edited.id);
      await renameElsewhere(change, before, edited.name);
    }
    await plain.save(change, edited, before);
  },
  afterDelete: (change) => change.outdates('user'),
};

/** Groups, templates and files all name a property in any letter case. */
async function checkName(db: Database, name: string, ownId?: number): Promise<void> {
  const duplicate = propertyNamed(await propertyStore.read(db), name);
  if (duplicate && duplicate.id !== ownId)
    throw new Refusal('duplicate', `Another property is already named ${quoted(duplicate.name)}.`, {
      path: ['name'],
    });
}

async function checkNoGroupDials(db: Database, { id }: Property): Promise<void> {
  const groups = await rowsWhere(db, 'userGroup', 'dialableId', [id]);
  const blockers = groups.map((group) => ({ kind: 'userGroup' as const, id: group.id, name: group.name }));
  if (blockers.length > 0)
    throw new Refusal('inUse', `It must stay dialable for ${listed(blockers.map(titled), 'and', 3)}.`, {
      path: ['isDialable'],
      blockers,
    });
}

async function renameElsewhere(change: Change, property: Property, name: string): Promise<void> {
  for (const group of await userGroupStore.read(change.db)) change.changing(userGroupStore, group);
  for (const item of await eventTemplateStore.read(change.db)) {
    const template = item.template.replace(PLACEHOLDER, (whole, inner: string) =>
      propertyNamed([property], inner) ? `{${name}}` : whole,
    );
    change.changing(eventTemplateStore, item);
    await updateRow(change.db, 'eventTemplate', item.id, { template });
  }
  change.outdates('ldapServer');
  change.outdates('entraTenant');
  change.outdates('fileRepository');
}
