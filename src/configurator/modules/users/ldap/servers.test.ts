import { expect, test } from 'vitest';
import { startConfigurator } from '../../../../testing/configurator.ts';
import { withDictionary } from '../../../../testing/identity.ts';
import { rowsById, updateRow } from '../../../platform/database/rows.ts';

test('an edit asks for a full sync only if it changes what is fetched', async () => {
  const api = await startConfigurator();
  const { db } = api.services;
  const { ids } = await withDictionary(api);
  const mappingTo = (aDAttrName) => ({ dicAttrMapping: [{ dicAttrId: ids.Phone, aDAttrName }] });
  const { id } = await api.post('/identity/server', {
    name: 'Staff',
    host: '127.0.0.1',
    ...mappingTo('mobile'),
  });
  await updateRow(db, 'ldapServer', id, { syncMark: '20260101000000.0Z' });
  const markAfter = async (changes) => {
    await api.put(`/identity/server/${id}`, changes);
    return (await rowsById(db, 'ldapServer', [id]))[0].syncMark;
  };
  expect(await markAfter({ name: 'People', ...mappingTo('mobile') })).toBe('20260101000000.0Z');
  expect(await markAfter(mappingTo('telephoneNumber'))).toBeNull();
});
