import { operators } from '../../../contract/security/operator.ts';
import { hashPassword } from '../../../credentials/passwords.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Database } from '../../platform/database/database.ts';
import { deleteWhere, insertRow, rowsById, rowsWhere, updateRow } from '../../platform/database/rows.ts';
import { invalid } from '../../platform/refusal.ts';
import { createItem, updateItem, type StoreOf } from '../../platform/resources/store.ts';

export const operatorStore: StoreOf<typeof operators> = {
  ...operators,

  // The hash stays behind, so that it reaches neither the journal nor the feed.
  read: async (db, ids) =>
    (await rowsById(db, 'operator', ids)).map(({ id, name, role }) => ({ id, name, role })),

  insert: async ({ db }, { password, ...fields }) =>
    insertRow(db, 'operator', { ...fields, passwordHash: await hashPassword(password) }),

  async save({ db }, { id, name, role, password }) {
    await updateRow(db, 'operator', id, { name, role });
    await checkSecurityAdminRemains(db);
    if (password === undefined) return;
    await updateRow(db, 'operator', id, { passwordHash: await hashPassword(password) });
    await deleteWhere(db, 'signIn', 'operatorId', id);
  },

  afterDelete: ({ db }) => checkSecurityAdminRemains(db),
};

async function checkSecurityAdminRemains(db: Database): Promise<void> {
  if ((await rowsWhere(db, 'operator', 'role', ['SECURITY_ADMIN'])).length > 0) return;
  throw invalid([], 'This is the last security administrator. Give another operator that role first.');
}

export const FIRST_OPERATOR = 'admin';

export async function createFirstOperator(change: Change, password: string): Promise<void> {
  await createItem(change, operatorStore, { name: FIRST_OPERATOR, role: 'SECURITY_ADMIN', password });
}

export async function resetPassword(change: Change, name: string, password: string): Promise<void> {
  const all = await operatorStore.read(change.db);
  const operator = all.find((candidate) => candidate.name === name);
  if (!operator)
    throw invalid([], `No operator is named ${name}. There are: ${all.map((one) => one.name).join(', ')}.`);
  await updateItem(change, operatorStore, operator.id, { password });
}
