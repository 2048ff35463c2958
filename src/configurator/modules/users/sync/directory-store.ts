import { isDeepStrictEqual } from 'node:util';
import { omit, type Named } from '../../../../contract/collections.ts';
import type { DirectoryKind } from '../../../../contract/identity/directory-sync.ts';
import type { Filters } from '../../../../contract/operation.ts';
import { updateRow } from '../../../platform/database/rows.ts';
import type { Store } from '../../../platform/resources/store.ts';
import { originStore } from '../origin-stores.ts';

/** An edit of the mappings, or of one of `decisive`, can change every user, so the next sync reads them all. */
export function directoryStore<
  Item extends Named & { mappings: { propertyId: number }[] },
  Draft,
  Changes,
  Filter extends Filters,
  Input,
>(
  kind: DirectoryKind,
  plain: Store<Item, Draft, Changes, Filter, Input>,
  decisive: readonly NoInfer<keyof Item>[],
): Store<Item, Draft, Changes, Filter, Input> {
  const readingOf = (item: Item): unknown[] => [
    ...decisive.map((key) => item[key]),
    // Mappings are read with their properties' names, and sent without.
    item.mappings.map((mapping) => omit(mapping, ['propertyName'])),
  ];
  return originStore<Item, Draft, Changes, Filter, Input>({
    ...plain,
    read: async (db, ids) =>
      (await plain.read(db, ids)).map((item) => omit(item, ['lastTriedAt', 'syncMark', 'removalDeclinedAt'])),
    async save(change, edited, before) {
      await plain.save(change, edited, before);
      const isSame = isDeepStrictEqual(readingOf(edited), readingOf(before));
      await updateRow(change.db, kind, edited.id, {
        lastTriedAt: null,
        ...(!isSame && { syncMark: null, removalDeclinedAt: null }),
      });
    },
  });
}
