export const PASSWORD = 'correct horse';

export function basic(userName, password) {
  return `Basic ${Buffer.from(`${userName}:${password}`).toString('base64')}`;
}

/** Plain HTTP with Basic, as a script written from the API guide would call it. It knows nothing of the contract. */
export function clientFor(url, authorization = basic('admin', PASSWORD)) {
  async function send(method, path, body?, headers = {}) {
    const response = await fetch(`${url}/ARM/v1${path}`, {
      method,
      headers: { ...(authorization && { authorization }), ...headers },
      body:
        typeof body === 'string' || body instanceof Uint8Array || body === undefined
          ? body
          : JSON.stringify(body),
    });
    const text = await response.text();
    return {
      status: response.status,
      headers: response.headers,
      body:
        text === ''
          ? undefined
          : response.headers.get('content-type')?.includes('application/json')
            ? JSON.parse(text)
            : text,
    };
  }

  const succeeding = (method) => async (path, body?) => {
    const reply = await send(method, path, body);
    if (reply.status >= 300)
      throw new Error(`${method} ${path}: ${reply.status} ${JSON.stringify(reply.body)}`);
    return reply.body;
  };

  const api = {
    url,
    send,
    get: succeeding('GET'),
    post: succeeding('POST'),
    put: succeeding('PUT'),
    delete: succeeding('DELETE'),

    async named(path, name) {
      const found = (await api.get(path)).find((item) => item.name === name);
      if (!found) throw new Error(`Nothing at ${path} is named ${name}.`);
      return found;
    },

    async signedInAs(role) {
      await api.post('/security/operator', { userName: role, password: PASSWORD, role });
      return clientFor(url, basic(role, PASSWORD));
    },

    node: (name, fields = {}) => api.post('/topology/node', { name, ...fields }),
    peer: (name, fields = {}) => api.post('/topology/voippeer', { name, ...fields }),
    trunk: (name, node, fields = {}) => api.post('/topology/peerCon', { name, nodeId: node.id, ...fields }),
    connect: (from, to, fields = {}) =>
      api.post('/topology/connection', {
        connections: [{ srcNodeId: from.id, destNodeId: to.id }],
        ...fields,
      }),
    group: (name, fields = {}) => api.post('/routing/routingGroup', { name, ...fields }),
    rule: (name, group, fields = {}) =>
      api.post('/routing/routingRule', {
        name,
        rrGroupId: group.id,
        actions: [{ discard: true }],
        ...fields,
      }),
    journal: async () => (await api.get('/journal?limit=1000')).elements,

    /** Polls an action to its end. */
    async finished({ id }) {
      for (;;) {
        const { status, body } = await send('GET', `/action/status/${id}`);
        if (status !== 202) return body;
        await new Promise((resolve) => setTimeout(resolve, 20));
      }
    },
  };
  return api;
}

export function prefixes(...values) {
  return { attributes: values.map((value) => ({ type: 'PREFIX', value })) };
}
