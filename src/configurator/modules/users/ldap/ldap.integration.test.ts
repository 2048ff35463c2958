import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { Attribute, Change } from 'ldapts';
import { expect, onTestFinished, test } from 'vitest';
import { makeCertificate } from '../../../../testing/certificates.ts';
import { startConfigurator } from '../../../../testing/configurator.ts';
import { freePort } from '../../../../testing/free-port.ts';
import { withDictionary } from '../../../../testing/identity.ts';
import { BASE, READER, startSlapd } from '../../../../testing/slapd.ts';

const COUNT = 2600;
const dnOf = (number) => `uid=u${number},${BASE}`;
const userEntry = (number) => ({
  dn: dnOf(number),
  objectClass: 'inetOrgPerson',
  uid: `u${number}`,
  cn: `Zoë ${number}`,
  sn: 'Test',
  telephoneNumber: `020 7946 ${String(number).padStart(4, '0')}`,
  ou: number % 2 ? 'Sales' : 'Support',
});

async function setUp() {
  const api = await startConfigurator();
  const slapd = await startSlapd(Array.from({ length: COUNT }, (_, number) => userEntry(number)));
  const directory = await withDictionary(api);
  const plan = await api.post('/normalization/group', {
    groupName: 'UK',
    normalizationAttrs: [
      { regExp: ' ', replacement: '' },
      { regExp: '^0', replacement: '+44' },
    ],
  });
  const dicAttrMapping = [
    { dicAttrId: directory.ids.Phone, aDAttrName: 'TELEPHONENUMBER', normalizationGroupId: plan.id },
    { dicAttrId: directory.ids.Department, aDAttrName: 'ou' },
  ];
  const settings = {
    name: 'Directory',
    host: '127.0.0.1',
    port: slapd.port,
    ...READER,
    baseObject: BASE,
    dicAttrMapping,
  };
  const sync = async (server, query = '') =>
    api.finished(await api.post(`/ext/ldapServer/${server.id}/sync${query}`));
  return { api, slapd, directory, settings, sync };
}

const moveTo = (department) =>
  new Change({ operation: 'replace', modification: new Attribute({ type: 'ou', values: [department] }) });

test('a test lists the attributes, or says which step failed', async () => {
  const { api, slapd, settings } = await setUp();
  const tried = async (changes) =>
    (await api.send('POST', '/identity/server/test', { ...settings, ...changes })).body;
  expect((await tried({})).availableAttributes).toContainEqual({ availableAttribute: 'telephoneNumber' });
  expect(
    (await tried({ port: slapd.tlsPort, sslEnabled: true, certificate: slapd.cert })).connectionStatus,
  ).toBe('Connected');

  const { id } = await api.post('/identity/server', settings);
  expect((await tried({ id, password: undefined })).connectionStatus).toBe('Connected');
  for (const [changes, cause] of [
    [{ password: 'wrong' }, /Signing in as .* the name or the password is wrong/],
    [{ password: '' }, /needs a password/],
    [{ id, password: undefined, port: slapd.tlsPort }, /needs a password/],
    [{ baseObject: 'dc=other' }, /Searching under .* no such entry/],
    [{ searchFilter: '(cn=' }, /searchFilter: Must be an LDAP filter/],
    [{ port: await freePort() }, /Connecting to .* nothing listens/],
    [{ port: slapd.tlsPort, sslEnabled: true }, /certificate is not trusted/],
    [
      { port: slapd.tlsPort, sslEnabled: true, certificate: makeCertificate({ subject: 'other' }).cert },
      /certificate is not trusted/,
    ],
  ])
    expect((await tried(changes)).description).toMatch(cause);
});

test('a new server is read by itself, page by page, and later syncs keep ids and what was entered here', async () => {
  const { api, slapd, directory, settings, sync } = await setUp();
  api.startJobs();
  const server = await api.post('/identity/server', settings);
  await expect.poll(() => api.get('/identity/user/count')).toBe(COUNT);
  const [zoe] = await directory.listed('&filter=(name=Zoë 7)');
  expect(zoe.origin).toBe('Directory');

  const refused = await api.send('PUT', `/identity/user/${zoe.id}`, {
    dicAttributes: directory.attributes({ Phone: '1' }),
  });
  expect(refused.body.description).toContain('must be changed there');
  expect((await api.send('DELETE', `/identity/user/${zoe.id}`)).status).toBe(409);
  await api.put(`/identity/user/${zoe.id}`, { dicAttributes: directory.attributes({ Extension: '007' }) });

  await slapd.asRoot(async (client) => {
    await client.modify(dnOf(7), moveTo('Legal'));
    await client.modifyDN(dnOf(7), `uid=renamed,${BASE}`);
    await client.del(dnOf(8));
  });
  expect((await sync(server, '?full=false')).description).toContain('0 added, 1 changed and 0 removed');
  expect(await directory.users(`&filter=(id=${zoe.id})`)).toEqual([
    { name: 'Zoë 7', Extension: '007', Phone: '+442079460007', Department: 'Legal' },
  ]);
  expect((await sync(server)).description).toContain('0 added, 0 changed and 1 removed');
  expect(await api.get(`/identity/server/${server.id}`)).toMatchObject({
    numOfUsers: COUNT - 1,
    status: 'AVAILABLE',
  });

  await api.delete(`/identity/server/${server.id}`);
  expect(await api.get('/identity/user/count')).toBe(0);
});

test('a directory that dies between pages removes nobody, and raises an alarm until it is back', async () => {
  const { api, slapd, directory, settings, sync } = await setUp();
  // A relay, only to know when the first page has gone by.
  let allowance = Infinity;
  const relay = createServer((near) => {
    const far = connect(slapd.port, '127.0.0.1').on('error', () => near.destroy());
    near
      .on('error', () => far.destroy())
      .pipe(far)
      .pipe(near);
    far.on('data', (bytes) => (allowance -= bytes.length) < 0 && void slapd.kill());
  }).listen(0, '127.0.0.1');
  await once(relay, 'listening');
  onTestFinished(() => void relay.close());

  const server = await api.post('/identity/server', { ...settings, port: relay.address().port });
  await sync(server);
  const before = await directory.users();
  await slapd.asRoot((client) => client.modify(dnOf(0), moveTo('Legal')));

  allowance = 150_000;
  expect(await sync(server)).toMatchObject({
    state: 'FAILED',
    error: expect.stringMatching(/Searching under .* Its users stay as they were/),
  });
  expect(before).toHaveLength(COUNT);
  expect(await directory.users()).toEqual(before);
  expect(await api.get('/alarms/active')).toMatchObject([
    { name: 'LDAP sync failed', alarmSource: 'Directory' },
  ]);

  allowance = Infinity;
  await slapd.start();
  expect((await sync(server)).description).toContain('1 changed');
  expect(await api.get('/alarms/active')).toBeUndefined();
});

test('a search that succeeds with no entries removes nobody until that is confirmed', async () => {
  const { api, slapd, settings, sync } = await setUp();
  const server = await api.post('/identity/server', { ...settings, searchFilter: '(ou=Sales)' });
  await sync(server);
  await slapd.asRoot(async (client) => {
    for (let number = 1; number < COUNT; number += 2) await client.modify(dnOf(number), moveTo('Legal'));
  });

  expect((await sync(server)).error).toContain('remove 1,300 of the 1,300 users');
  // A sync of changes cannot see who has left, so it does not answer the question.
  expect((await sync(server, '?full=false')).state).toBe('DONE');
  expect(await api.get('/identity/user/count')).toBe(1300);
  expect(await api.get('/alarms/active')).toMatchObject([{ name: 'Removal of users held' }]);

  expect((await sync(server, '?allowRemoving=1300')).description).toContain('1,300 removed');
  expect(await api.get('/identity/user/count')).toBe(0);
  expect(await api.get('/alarms/active')).toBeUndefined();
});

test('on Active Directory the default filter leaves out computers and disabled accounts, and another does not', async () => {
  const entry = (cn, objectClass, more = {}) => ({
    dn: `cn=${cn},${BASE}`,
    objectClass,
    cn,
    sn: cn,
    ...more,
  });
  const slapd = await startSlapd(
    [
      entry('Ada', 'user', { userAccountControl: '66048' }),
      entry('Contact', 'person'),
      entry('Disabled', 'user', { userAccountControl: '66050' }),
      entry('Laptop', 'computer', { userAccountControl: '4096' }),
    ],
    { isLikeActiveDirectory: true },
  );
  const api = await startConfigurator();
  const directory = await withDictionary(api);
  const place = { host: '127.0.0.1', port: slapd.port, ...READER, baseObject: BASE };
  const { id } = await api.post('/identity/server', { name: 'Staff', ...place });
  const synced = async (query = '') => {
    await api.finished(await api.post(`/ext/ldapServer/${id}/sync${query}`));
    return (await directory.users()).map(({ name }) => name).sort();
  };
  expect(await synced()).toEqual(['Ada', 'Contact']);
  expect(await synced('?full=false')).toEqual(['Ada', 'Contact']);
  await api.put(`/identity/server/${id}`, { searchFilter: '(sn=*)' });
  expect(await synced()).toEqual(['Ada', 'Contact', 'Disabled', 'Laptop']);
});
