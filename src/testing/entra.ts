import { startConfigurator } from './configurator.ts';
import { startGraph } from './graph.ts';
import { withDictionary } from './identity.ts';

/** A configurator with one tenant, whose Graph is on loopback and has users of these names. */
export async function withTenant(names = []) {
  const api = await startConfigurator();
  const graph = await startGraph();
  const dictionary = await withDictionary(api);
  const mappings = [
    { dicAttrId: dictionary.ids.Phone, attribute: 'businessPhones' },
    { dicAttrId: dictionary.ids.Department, attribute: 'Department' },
  ];
  const settings = { name: 'Contoso', ...graph.settings, mappings };
  const { id } = await api.post('/ext/entraTenant', settings);
  const path = `/ext/entraTenant/${id}`;
  return {
    ...dictionary,
    api,
    graph,
    settings,
    id,
    path,
    people: names.map((name) => graph.add(name)),
    sync: async (query = '?full=false') => api.finished(await api.post(`${path}/sync${query}`)),
    names: async () => (await dictionary.users()).map(({ name }) => name).sort(),
    alarms: async () => ((await api.get('/alarms/active')) ?? []).map(({ name }) => name),
  };
}
