import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';

test('the prefix groups that hold a number are listed once each, and follow an edit', async () => {
  const api = await startConfigurator();
  const add = (name, values, type = 'PREFIX') => api.post('/routing/attributeGroup', { name, values, type });
  const holding = async (number) =>
    (await api.get(`/ext/attributeGroup/holding?number=${encodeURIComponent(number)}`)).map(
      ({ name }) => name,
    );
  const uk = await add('UK', ['+44', '+441[5-7]']);
  await add('Short', ['1xx#']);
  await add('Hosts', ['112.example'], 'HOST_NAME');
  expect(await holding('+441632960906')).toEqual(['UK']);
  expect(await holding('112')).toEqual(['Short']);
  expect(await holding('1120')).toEqual([]);
  await api.put(`/routing/attributeGroup/${uk.id}`, { values: ['+447'] });
  expect(await holding('+441632960906')).toEqual([]);
  expect((await api.send('GET', '/ext/attributeGroup/holding')).body.description).toMatch(/number/);
});
