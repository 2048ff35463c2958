/** A dictionary to start from, and ways to read users as plain objects. */
export async function withDictionary(api) {
  const ids: Record<string, number> = {};
  for (const name of ['Extension', 'Phone', 'Department'])
    ids[name] = (await api.post('/identity/dicAttribute', { name, dialable: name !== 'Department' })).id;

  const attributes = (values) =>
    Object.entries(values).map(([name, value]) => ({ dicAttrId: ids[name], value }));
  const plain = ({ name, dicAttributes }) => ({
    name,
    ...Object.fromEntries(
      dicAttributes.map(({ dicAttrId, value }) => [
        Object.keys(ids).find((key) => ids[key] === dicAttrId),
        value,
      ]),
    ),
  });
  const listed = async (query = '') => (await api.get(`/identity/user?limit=10000${query}`))?.users ?? [];
  const upload = (repository, body, query = '') =>
    api.post(`/ext/fileRepository/${repository.id}/upload${query}`, body);
  return {
    ids,
    attributes,
    listed,
    upload,
    user: (name, values) => api.post('/identity/user', { name, dicAttributes: attributes(values) }),
    users: async (query = '') => (await listed(query)).map(plain),
    imported: async (repository, body, query = '') => api.finished(await upload(repository, body, query)),
  };
}
