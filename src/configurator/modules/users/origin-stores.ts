import type { Named } from '../../../contract/collections.ts';
import { LONGEST_NUMBER } from '../../../contract/normalization/normalization-group.ts';
import type { Filters } from '../../../contract/operation.ts';
import type { Network } from '../../../engine/network.ts';
import { normalize } from '../../../engine/normalization/normalize.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Store } from '../../platform/resources/store.ts';
import { clearingFaultOf } from '../alarms/index.ts';
import { clearRemovalAlarm } from './held-removal.ts';
import { withPropertyNames } from './property-names.ts';

/** What the stores of all origins have in common: their users and their mappings show elsewhere. */
export function originStore<
  Item extends Named & { mappings: { propertyId: number }[] },
  Draft,
  Changes,
  Filter extends Filters,
  Input,
>(plain: Store<Item, Draft, Changes, Filter, Input>): Store<Item, Draft, Changes, Filter, Input> {
  function outdate(change: Change): void {
    change.outdates('user');
    change.outdates('property');
  }

  return {
    ...plain,
    read: async (db, ids) => withPropertyNames(db, await plain.read(db, ids)),
    insert(change, draft) {
      outdate(change);
      return plain.insert(change, draft);
    },
    save(change, edited, before) {
      outdate(change);
      return plain.save(change, edited, before);
    },
    async afterDelete(change, item) {
      outdate(change);
      await clearingFaultOf(plain.kind)(change, item);
      await clearRemovalAlarm(change, { kind: plain.kind, id: item.id }, 'It was deleted.');
    },
  };
}

/** How a mapping's normalization group changes a value. */
export function normalizerOf(
  { normalizationGroups }: Network,
  groupId: number | null,
): (value: string) => string {
  const group = normalizationGroups.get(groupId ?? 0);
  return group
    ? (value) => (value === '' || value.length > LONGEST_NUMBER ? value : normalize(group, value).result)
    : (value) => value;
}
