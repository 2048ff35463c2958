import { fileRepositories, type FileRepository } from '../../../../contract/identity/file-repository.ts';
import { invalid } from '../../../platform/refusal.ts';
import { tableStore, type StoreOf } from '../../../platform/resources/store.ts';
import { originStore } from '../origin-stores.ts';

type Uniqueness = Pick<FileRepository, 'uniquePropertyId'> & { readonly isNameUnique?: boolean | undefined };

/** The guide says the same in two fields. `isNameUnique` counts only where it has changed. */
function withOneUniqueness<Values extends Uniqueness>(values: Values, before?: Uniqueness): Values {
  if (values.isNameUnique === undefined || values.isNameUnique === before?.isNameUnique) return values;
  if (values.isNameUnique) return { ...values, uniquePropertyId: null };
  if (values.uniquePropertyId === null)
    throw invalid(['uniquePropertyId'], 'Say which property tells users apart, since their names do not.');
  return values;
}

const plain = tableStore(fileRepositories, undefined, {
  parts: { mappings: 'fileMapping' },
  unmapped: ['isNameUnique'],
});

export const repositoryStore: StoreOf<typeof fileRepositories> = originStore({
  ...plain,
  read: async (db, ids) =>
    (await plain.read(db, ids)).map((item) => ({ ...item, isNameUnique: item.uniquePropertyId === null })),
  insert: (change, draft) => plain.insert(change, withOneUniqueness(draft)),
  save: (change, edited, before) => plain.save(change, withOneUniqueness(edited, before), before),
});
