import { describe, expect, test } from 'vitest';
import { endpoints } from '../../../contract/endpoints.ts';
import { basic, PASSWORD } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';

const names = (items) => items.map(({ name }) => name);

describe('bad requests', () => {
  test.each([
    ['/topology/voippeer', {}, 'name', 'name: Required.'],
    [
      '/topology/voippeer',
      { name: 'a\nb' },
      'name',
      'name: Must not contain line breaks or control characters.',
    ],
    [
      '/topology/voippeer',
      { name: 'x', deviceType: 'fax' },
      'deviceType',
      expect.stringContaining('Must be SIP_TRUNK, PSTN'),
    ],
    [
      '/topology/node',
      { name: 'x', ipAddr: '10.0.0.300' },
      'ipAddr',
      expect.stringContaining('Must be an IP address'),
    ],
    [
      '/topology/node',
      { name: 'x', routingInterfaces: { name: 'i', controlIpAddr: '127.0.0.1', udpPort: 70000 } },
      'routingInterfaces[0].udpPort',
      'routingInterfaces[0].udpPort: Must be at most 65,535.',
    ],
    [
      '/topology/node',
      { name: 'x', routingInterfaces: [{ name: 'i', controlIpAddr: '127.0.0.1' }] },
      'routingInterfaces[0].udpPort',
      expect.stringContaining('at least one of UDP'),
    ],
    [
      '/topology/peerCon',
      { name: 'x', nodeId: 77 },
      'nodeId',
      expect.stringContaining('There is no node with the id 77'),
    ],
    ['/topology/voippeer', '{"name": ', undefined, expect.stringContaining('not valid JSON')],
    [
      '/topology/voippeer',
      '['.repeat(50_000) + ']'.repeat(50_000),
      undefined,
      "The request's body: Must be a JSON object.",
    ],
  ])('case %# names its field and cause, and changes nothing', async (path, body, field, description) => {
    const api = await startConfigurator();
    const before = await api.journal();
    const reply = await api.send('POST', path, body);
    expect([reply.status, reply.body.field, reply.body.description]).toEqual([409, field, description]);
    expect([await api.get(path), await api.journal()]).toEqual([[], before]);
  });

  test('an unknown path is 404, an unknown id 409, and a body past the limit 413', async () => {
    const api = await startConfigurator();
    expect(await api.send('GET', '/topology/nodes')).toMatchObject({
      status: 404,
      body: { code: 'unknownPath' },
    });
    expect(await api.send('GET', '/topology/node/5')).toMatchObject({
      status: 409,
      body: { code: 'notFound' },
    });
    expect(await api.send('GET', '/topology/node/five')).toMatchObject({
      status: 409,
      body: { field: 'id' },
    });
    expect(await api.send('GET', '/topology/node/%zz')).toMatchObject({
      status: 409,
      body: { code: 'invalid' },
    });
    expect(await api.send('POST', '/topology/node', { name: 'x'.repeat(1_100_000) })).toMatchObject({
      status: 413,
      body: { description: expect.stringContaining('1 MiB') },
    });
  });
});

describe('what comes in', () => {
  test('an enum is read by name in any case, by the guide’s spelling and by number', async () => {
    const api = await startConfigurator();
    for (const deviceType of ['SIP_TRUNK', 'sip trunk', 2, '2']) {
      expect(await api.peer(`Peer ${JSON.stringify(deviceType)}`, { deviceType })).toMatchObject({
        deviceType: 'SIP_TRUNK',
      });
    }
    expect(await api.node('PBX', { type: 'Third-party' })).toMatchObject({ productType: 'THIRD_PARTY' });
  });

  test('a byte-order mark, a trailing slash and a path without the version are accepted', async () => {
    const api = await startConfigurator();
    expect(await api.post('/topology/voippeer/', '\uFEFF{"name": "Teams"}')).toMatchObject({ name: 'Teams' });
    const request = {
      method: 'POST',
      headers: { authorization: basic('admin', PASSWORD) },
      body: '{"source": "UPS"}',
    };
    expect((await fetch(`${api.url}/ARM/externals/alarm`, request)).status).toBe(201);
  });

  test('PUT changes only what it sends, and takes back what GET gave', async () => {
    const api = await startConfigurator({ sample: true });
    const before = await api.journal();
    const paths = ['node', 'routingInterface', 'voippeer', 'peerCon', 'connection', 'group'].map(
      (name) => `/topology/${name}`,
    );
    for (const path of [...paths, '/routing/routingRule', '/routing/routingGroup']) {
      for (const item of await api.get(path)) expect(await api.put(`${path}/${item.id}`, item)).toEqual(item);
    }
    expect(await api.journal()).toEqual(before);
    const [trunk] = await api.get('/topology/peerCon');
    expect(await api.put(`/topology/peerCon/${trunk.id}`, { weight: 7, unknown: true })).toEqual({
      ...trunk,
      weight: 7,
    });
  });
});

describe('versions', () => {
  test('a stale update is refused, but a drag on the map makes no edit stale', async () => {
    const api = await startConfigurator();
    const { id } = await api.node('Leeds');
    const ifMatch = { 'if-match': (await api.send('GET', `/topology/node/${id}`)).headers.get('etag') };
    await api.put('/topology/node/location', [{ id, x: 5, y: 5 }]);
    expect((await api.send('PUT', `/topology/node/${id}`, { name: 'York' }, ifMatch)).status).toBe(200);
    expect(await api.send('PUT', `/topology/node/${id}`, { name: 'Hull' }, ifMatch)).toMatchObject({
      status: 409,
      body: { code: 'stale' },
    });
    expect(await api.get(`/topology/node/${id}`)).toMatchObject({ name: 'York', x: 5 });
  });

  test('the refusal says who changed what since that version, and nothing from before it', async () => {
    const api = await startConfigurator();
    const { id } = await api.node('Leeds');
    const path = `/topology/node/${id}`;
    await api.put(path, { name: 'York' });
    const version = (await api.send('GET', path)).headers.get('etag');
    await api.put(path, { name: 'Hull' });
    await api.put('/topology/node/location', [{ id, x: 5, y: 5 }]);
    await api.node('Another');
    await api.put(path, { name: 'Ripon' });
    const editsSince = async (tag) =>
      (await api.send('PUT', path, { name: 'Bath' }, { 'if-match': tag })).body.edits;
    expect(await editsSince(version)).toMatchObject([
      { operator: 'admin', differences: [{ field: 'Name', before: 'York', after: 'Hull' }] },
      { operator: 'admin', differences: [{ field: 'Name', before: 'Hull', after: 'Ripon' }] },
    ]);
    expect(await editsSince('"unknown"')).toEqual([]);
  });
});

describe('filters', () => {
  test('combine, escape, sort and page', async () => {
    const api = await startConfigurator();
    for (const name of ['Zürich 10', 'Zürich 9', 'a,b;c)', '100%', '+4420']) await api.node(name);
    const found = async (query) => names(await api.get(`/topology/node?${query}`));
    expect(await found('filter=(name~ZÜR)')).toEqual(['Zürich 10', 'Zürich 9']);
    expect(await found('filter=(name~zür,id=2;3)')).toEqual(['Zürich 9']);
    expect(await found(`filter=${encodeURIComponent('(name=a\\,b\\;c\\))')}`)).toEqual(['a,b;c)']);
    expect(await found('filter=(name~%25)')).toEqual(['100%']);
    expect(await found('filter=(name=+4420)')).toEqual(['+4420']);
    expect(await found('filter=(name~zür,sort=name)')).toEqual(['Zürich 9', 'Zürich 10']);
    expect(await found('limit=2&page=2')).toEqual(['a,b;c)', '100%']);
  });

  test('an unknown key lists the known ones', async () => {
    const { body } = await (await startConfigurator()).send('GET', '/topology/node?filter=(colour=red)');
    expect(body.description).toMatch(/“colour” is not a key here\. Use id, name, serial, ipAddr/);
  });
});

describe('additions', () => {
  test('the OpenAPI document has every operation, by its names on the wire', async () => {
    const { paths } = await (await startConfigurator()).get('/ext/openapi.json');
    expect(endpoints.filter(({ path, method }) => !paths[path]?.[method.toLowerCase()])).toEqual([]);
    const { schema } = paths['/routing/routingRule'].post.requestBody.content['application/json'];
    expect(schema.required).toEqual(['name', 'rrGroupId']);
  });

  test('--strict-api turns off the added endpoints and fields', async () => {
    const api = await startConfigurator({ strictApi: true });
    expect((await api.send('GET', '/ext/capabilities')).status).toBe(404);
    expect(await api.node('Leeds', { x: 1, y: 2 })).not.toHaveProperty('x');
  });

  test('events announce committed changes, and only to those who may read them', async () => {
    const api = await startConfigurator();
    await api.signedInAs('MONITOR');
    expect((await api.get('/ext/capabilities')).endpoints).toContain('GET /ext/events');
    const response = await fetch(`${api.url}/ARM/v1/ext/events`, {
      headers: { authorization: basic('MONITOR', PASSWORD) },
    });
    await api.post('/security/operator', { userName: 'hidden', password: PASSWORD });
    await api.send('POST', '/topology/node', {
      name: 'Refused',
      routingInterfaces: [{ name: 'i', controlIpAddr: '127.0.0.1' }],
    });
    await api.node('Leeds');
    let heard = '';
    for await (const text of response.body.pipeThrough(new TextDecoderStream()))
      if ((heard += text).includes('Leeds')) break;
    expect(heard).toContain('"kind":"node"');
    expect(heard).not.toMatch(/hidden|Refused/);
  });
});
