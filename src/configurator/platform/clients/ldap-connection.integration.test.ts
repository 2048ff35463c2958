import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { makeCertificate } from '../../../testing/certificates.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { BASE, READER, startSlapd } from '../../../testing/slapd.ts';

const ADA = { name: 'ada', password: 'her own secret' };
const SIGN_IN = '/configuration/security/ldap';

async function setUp(options = {}) {
  const entry = { objectClass: 'inetOrgPerson', uid: 'ada', cn: 'Ada', sn: 'L', ou: 'Voice' };
  const slapd = await startSlapd([{ dn: `uid=ada,${BASE}`, ...entry, userPassword: ADA.password }], options);
  const api = await startConfigurator();
  const mappings = { userNameAttribute: 'uid', permissionsAttribute: 'ou', adminMapping: 'Voice' };

  /** What the tests of a users' server and of sign-in say, and what they send on the way to `port`. */
  async function tried(port, { ldaps = false, ...fields }) {
    let sent = '';
    const relay = createServer((near) => {
      const far = connect(port, '127.0.0.1').on('error', () => near.destroy());
      near.on('data', (bytes) => (sent += bytes.toString('latin1'))).on('error', () => far.destroy());
      near.pipe(far).pipe(near);
    }).listen(0, '127.0.0.1');
    await once(relay, 'listening');
    onTestFinished(() => void relay.close());
    const place = { host: '127.0.0.1', port: relay.address().port, ...READER, baseObject: BASE, ...fields };
    const users = await api.send('POST', '/identity/server/test', { ...place, sslEnabled: ldaps });
    const signIn = await api.send('PUT', `${SIGN_IN}/test`, {
      ...place,
      isSSL: ldaps,
      mappings,
      testConnectivity: ADA,
    });
    return {
      said: [
        users.body.connectionStatus ?? users.body.description,
        signIn.body.role ?? signIn.body.description,
      ],
      sent,
    };
  }
  return { api, slapd, tried };
}

const WORKS = ['Connected', 'ADMIN'];
const both = (pattern) => [expect.stringMatching(pattern), expect.stringMatching(pattern)];

test('LDAPS and StartTLS hide the passwords, and send a name as SNI but not an address', async () => {
  const { slapd, tried } = await setUp();
  expect((await tried(slapd.port, {})).sent).toContain(READER.password);
  for (const [port, choice] of [
    [slapd.tlsPort, { ldaps: true }],
    [slapd.port, { startTls: true }],
  ])
    for (const host of ['localhost', '127.0.0.1']) {
      const { said, sent } = await tried(port, { ...choice, host, certificate: slapd.cert });
      expect(said).toEqual(WORKS);
      expect([sent.includes(host), sent.includes('secret')]).toEqual([host === 'localhost', false]);
    }
});

test.each([
  [true, /^Starting TLS with .* not trusted/],
  [false, /^Starting TLS with .* the directory answered/],
])('where StartTLS fails nothing more is sent (the server has TLS: %s)', async (hasTls, cause) => {
  const { slapd, tried } = await setUp({ hasTls });
  const { said, sent } = await tried(slapd.port, { startTls: true });
  expect(said).toEqual(both(cause));
  expect(sent).not.toMatch(/secret|reader/);
});

test('StartTLS is stored and used by a sync, and its password is not tried without it', async () => {
  const { api, slapd, tried } = await setUp();
  const place = { host: '127.0.0.1', port: slapd.port, dn: READER.dn, baseObject: BASE };
  const stored = { ...place, ...READER, startTls: true, certificate: slapd.cert };
  const { id } = await api.post('/identity/server', { name: 'Staff', ...stored });
  expect((await api.finished(await api.post(`/ext/ldapServer/${id}/sync`))).description).toContain('1 added');
  await expect(api.post('/identity/server/test', { ...place, id })).rejects.toThrow('needs a password');
  expect(await api.put(SIGN_IN, stored)).toMatchObject({ startTls: true, isSSL: false });
  await expect(api.put(`${SIGN_IN}/test`, { startTls: false, testConnectivity: ADA })).rejects.toThrow(
    'needs a password',
  );

  await expect(api.put(SIGN_IN, { isSSL: true })).rejects.toThrow('not both');
  await expect(api.put(`/identity/server/${id}`, { sslEnabled: true })).rejects.toThrow('not both');
  expect((await tried(slapd.port, { ldaps: true, startTls: true })).said).toEqual(both(/not both/));
});

test('a stored certificate is trusted beside the authorities of NODE_EXTRA_CA_CERTS', async () => {
  const { api, slapd, tried } = await setUp();
  onTestFinished(() => void vi.unstubAllEnvs());
  const saidAfterStoring = async (name) => {
    await api.post('/ext/certificate', { alias: name, value: makeCertificate({ subject: name }).cert });
    return (await tried(slapd.tlsPort, { ldaps: true })).said;
  };
  expect(await saidAfterStoring('first')).toEqual(both(/not trusted/));
  vi.stubEnv('NODE_EXTRA_CA_CERTS', slapd.certFile);
  expect(await saidAfterStoring('second')).toEqual(WORKS);
});
