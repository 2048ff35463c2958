import { expect, test } from 'vitest';
import { pick } from '../../../contract/collections.ts';
import { startConfigurator } from '../../../testing/configurator.ts';

const PATH = '/ext/configuration';

test('the sample moves to an empty server whole, and importing it again changes nothing', async () => {
  const from = await startConfigurator({ sample: true });
  const to = await startConfigurator();
  await to.node('Left over');
  const file = await from.get(PATH);
  expect(file.peerConnection).toContainEqual(
    expect.objectContaining({ name: 'Albion Telecom (London)', nodeId: 'London' }),
  );

  const before = await to.get(PATH);
  const preview = await to.post(`${PATH}?dryRun=true`, file);
  expect(await to.get(PATH)).toEqual(before);
  const done = await to.post(`${PATH}?expect=${preview.fingerprint}`, file);
  expect(pick(done, ['created', 'updated', 'deleted'])).toEqual(
    pick(preview, ['created', 'updated', 'deleted']),
  );
  expect(JSON.stringify(await to.get(PATH))).toBe(JSON.stringify(file));
  expect(await to.post(PATH, file)).toMatchObject({ created: 0, updated: 0, deleted: 0 });
  expect((await to.journal())[0].action).toBe('IMPORT_CONFIGURATION');

  await from.post(PATH, before);
  expect(await from.get(PATH)).toEqual(before);
});

test('edits keep ids, and the order in the file is the order of the rules', async () => {
  const api = await startConfigurator({ sample: true });
  const file = await api.get(PATH);
  const london = await api.named('/topology/node', 'London');
  file.node.find(({ name }) => name === 'London').x = 12;
  for (const kind of ['routingGroup', 'policyRule']) file[kind].reverse();
  file.routingRule.reverse().pop();
  Object.assign(file.policyRule[0], {
    flow: 'CONTINUE_TO_RULE',
    continueToRuleId: file.policyRule.at(-1).name,
  });
  expect(await api.post(PATH, file)).toMatchObject({ created: 0, deleted: 1 });
  expect(await api.get(PATH)).toEqual(file);
  expect(await api.get(`/topology/node/${london.id}`)).toMatchObject({ x: 12 });
  expect(await api.post(PATH, file)).toMatchObject({ updated: 0 });
});

test('a fault is named by its place, and nothing changes', async () => {
  const api = await startConfigurator({ sample: true });
  const file = await api.get(PATH);
  const withRule = (fields) => ({
    ...file,
    node: [...file.node, { name: 'New' }],
    routingRule: [...file.routingRule, { ...file.routingRule[0], name: 'R', ...fields }],
  });
  for (const [body, words] of [
    ['{\r\n"format": 1,\r\n oops}', 'see line 3'],
    [[], 'no "format"'],
    [{ format: 2 }, 'has format 2'],
    [{ format: 1, nodes: [] }, 'unknown section, “nodes”'],
    [{ format: 1, node: [5] }, 'each with a name'],
    [{ format: 1, node: [] }, 'is in use by'],
    [{ ...file, node: [...file.node, file.node[0]] }, 'in the file twice'],
    [withRule({ colour: 1 }), '“R”, colour: There is no such field'],
    [
      withRule({ actions: [{ nodeId: 'Atlantis' }] }),
      'actions.0.nodeId: The file has no node named “Atlantis”',
    ],
    [withRule({ actions: [{ nodeId: 1 }] }), 'It must be a name'],
    [withRule({ name: 'x'.repeat(200) }), 'name: '],
  ])
    expect((await api.send('POST', PATH, body)).body.description).toContain(words);
  expect(await api.get(PATH)).toEqual(file);

  const { fingerprint } = await api.post(`${PATH}?dryRun=true`, file);
  await api.node('Meanwhile');
  expect((await api.send('POST', `${PATH}?expect=${fingerprint}`, file)).body.code).toBe('stale');
});

test('a file in UTF-16 with CRLF reads like a clean one', async () => {
  const api = await startConfigurator();
  await api.post(PATH, Buffer.from('\ufeff{"format": 1,\r\n"voipPeer": [{"name": "Zürich"}]}', 'utf16le'));
  expect(await api.get('/topology/voippeer')).toMatchObject([{ name: 'Zürich' }]);
});

test('a name whose accents are separate characters is the same name', async () => {
  const api = await startConfigurator();
  await api.node('Zürich');
  const file = await api.get(PATH);
  const unchanged = { created: 0, updated: 0, deleted: 0 };
  const decomposed = Buffer.from(JSON.stringify(file).normalize('NFD'));
  expect(await api.post(PATH, decomposed)).toMatchObject(unchanged);
  expect(await api.get(PATH)).toEqual(file);

  await api.node('Zürich'.normalize('NFD'));
  expect(await api.post(PATH, await api.get(PATH))).toMatchObject(unchanged);
});
