import { inverseOf, splicesBetween } from '../../../contract/list-splices.ts';
import { attributeGroups } from '../../../contract/routing/attribute-group.ts';
import { attributeFault, type AttributeType } from '../../../contract/routing/attribute.ts';
import { quoted } from '../../../contract/wording.ts';
import type { Stepwise } from '../../../engine/stepwise.ts';
import { finished } from '../../platform/in-steps.ts';
import { invalid } from '../../platform/refusal.ts';
import { tableStore, type StoreOf } from '../../platform/resources/store.ts';
import { checkTypeMayChange } from '../../platform/resources/usage.ts';
import { readValues, writeSplices, writeValues } from './attribute-group-chunks.ts';

const CHECKS_PER_STEP = 500;

const table = tableStore(attributeGroups, undefined, { unmapped: ['values'] });

export const attributeGroupStore: StoreOf<typeof attributeGroups> = {
  ...table,

  async read(db, ids) {
    const groups = await table.read(db, ids);
    const values = await readValues(db, ids);
    return groups.map((group) => ({ ...group, values: values.get(group.id) ?? [] }));
  },

  async insert(change, draft) {
    await finished(checkValues(draft.type, draft.values));
    const id = await table.insert(change, draft);
    await writeValues(change.db, id, draft.values);
    return id;
  },

  async save(change, edited, before) {
    const { id, type, values } = edited;
    if (type !== before.type)
      await checkTypeMayChange(change.db, { kind: 'attributeGroup', id }, 'rules use the group');
    const splices = type === before.type ? splicesBetween(before.values, values) : undefined;
    if (splices) {
      // The inverse has each new value at its index in the request.
      for (const { at, removed } of inverseOf(splices)) await finished(checkValues(type, removed, at));
      await writeSplices(change.db, id, values, splices);
    } else {
      await finished(checkValues(type, values));
      await writeValues(change.db, id, values);
    }
    await table.save(change, edited, before);
  },
};

function* checkValues(type: AttributeType, values: readonly string[], firstIndex = 0): Stepwise<void> {
  for (const [index, value] of values.entries()) {
    const fault = attributeFault(type, value);
    if (fault !== undefined) throw invalid(['values', firstIndex + index], `${quoted(value)}: ${fault}`);
    if ((index + 1) % CHECKS_PER_STEP === 0) yield;
  }
}
