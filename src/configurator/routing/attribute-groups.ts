import { attributeGroups, type AttributeGroup } from '../../contract/routing/attribute-group.ts';
import { attributeFault } from '../../contract/routing/attribute.ts';
import { quoted } from '../../contract/wording.ts';
import { invalid, Refusal } from '../refusal.ts';
import { tableStore, type StoreOf } from '../resources/store.ts';
import { usersOf } from '../resources/usage.ts';

const plain = tableStore(attributeGroups, checkValues);

export const attributeGroupStore: StoreOf<typeof attributeGroups> = {
  ...plain,

  async save(change, edited, before) {
    const blockers =
      edited.type === before.type ? [] : await usersOf(change.db, { kind: 'attributeGroup', id: edited.id });
    if (blockers.length > 0)
      throw new Refusal('inUse', 'The type cannot change while rules use the group.', {
        path: ['type'],
        blockers,
      });
    await plain.save(change, edited, before);
  },
};

function checkValues({ type, values }: Pick<AttributeGroup, 'type' | 'values'>): void {
  for (const [index, value] of values.entries()) {
    const fault = attributeFault(type, value);
    if (fault !== undefined) throw invalid(['values', index], `${quoted(value)}: ${fault}`);
  }
}
