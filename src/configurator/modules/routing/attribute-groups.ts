import { attributeGroups, type AttributeGroup } from '../../../contract/routing/attribute-group.ts';
import { attributeFault } from '../../../contract/routing/attribute.ts';
import { quoted } from '../../../contract/wording.ts';
import { invalid } from '../../platform/refusal.ts';
import { tableStore, type StoreOf } from '../../platform/resources/store.ts';
import { checkTypeMayChange } from '../../platform/resources/usage.ts';

const plain = tableStore(attributeGroups, checkValues);

export const attributeGroupStore: StoreOf<typeof attributeGroups> = {
  ...plain,

  async save(change, edited, before) {
    if (edited.type !== before.type)
      await checkTypeMayChange(change.db, { kind: 'attributeGroup', id: edited.id }, 'rules use the group');
    await plain.save(change, edited, before);
  },
};

function checkValues({ type, values }: Pick<AttributeGroup, 'type' | 'values'>): void {
  for (const [index, value] of values.entries()) {
    const fault = attributeFault(type, value);
    if (fault !== undefined) throw invalid(['values', index], `${quoted(value)}: ${fault}`);
  }
}
