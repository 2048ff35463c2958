import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { basic, clientFor, PASSWORD } from '../../../testing/client.ts';
import { startConfigurator, temporaryFolder } from '../../../testing/configurator.ts';
import { startDaemon } from '../../../testing/daemons.ts';
import { freePort } from '../../../testing/free-port.ts';
import { BASE, FAILING, READER, startSlapd } from '../../../testing/slapd.ts';

const ROLES = { sam: 'SECURITY_ADMIN', ada: 'ADMIN', mo: 'MONITOR' };

function signingIn(api) {
  const reply = (userName, password = `${userName} pässword, longer than a block`) =>
    clientFor(api.url, '').send('POST', '/login', { userName, password });
  return async (...account) => (await reply(...account)).body.role;
}

const passwordOf = (name) => `${name} pässword, longer than a block`;

test('OpenLDAP signs in each role, and local operators get in when it is down', async () => {
  const groups = { sam: 'cn=Security', ada: 'cn=Admins', mo: 'cn=Watchers', nobody: 'cn=Others' };
  const slapd = await startSlapd(
    Object.entries(groups).map(([uid, group]) => ({
      dn: `uid=${uid},${BASE}`,
      objectClass: 'inetOrgPerson',
      uid,
      cn: uid,
      sn: uid,
      seeAlso: `${group},${BASE}`,
      userPassword: passwordOf(uid),
    })),
  );
  const api = await startConfigurator();
  const mappings = {
    userNameAttribute: 'uid',
    permissionsAttribute: 'seeAlso',
    securityAdminMapping: `CN=security, ${BASE}`,
    adminMapping: `cn=Admins,${BASE}`,
    monitorMapping: `cn=Watchers,${BASE}`,
  };
  const saved = await api.put('/configuration/security/ldap', {
    isEnabled: true,
    host: '127.0.0.1',
    port: slapd.tlsPort,
    isSSL: true,
    certificate: slapd.cert,
    ...READER,
    baseObject: BASE,
    mappings,
  });
  expect(saved.parsedCertificate).toMatchObject({ subject: 'CN=test', validity: 'Valid' });
  const roleOf = signingIn(api);
  for (const [name, role] of Object.entries(ROLES)) expect(await roleOf(name)).toBe(role);
  for (const account of [['ada', 'wrong'], ['ada', ''], ['nobody'], ['a*', passwordOf('ada')]])
    expect(await roleOf(...account)).toBeUndefined();
  expect(
    (await clientFor(api.url, basic('mo', passwordOf('mo'))).send('POST', '/topology/node', { name: 'A' }))
      .status,
  ).toBe(403);

  const tested = async (name, password, fields = {}) =>
    (
      await api.send('PUT', '/configuration/security/ldap/test', {
        ...fields,
        testConnectivity: { name, password },
      })
    ).body.description;
  expect(await tested('ada', passwordOf('ada'))).toBe('“ada” would sign in with the role Administrator.');
  expect(await tested('ada', 'wrong')).toMatch(/^Checking the password failed/);
  expect(await tested('eve', 'x')).toMatch(/^Finding the account failed/);
  expect(await tested('nobody', passwordOf('nobody'))).toMatch(/^Finding a role failed/);
  expect(await tested('ada', 'x', { passsword: 'wrong' })).toMatch(/^Signing in as “cn=reader.* failed/);
  expect(await tested('ada', 'x', { certificate: '' })).toMatch(/^Connecting to .* not trusted/);
  await expect(
    api.put('/configuration/security/radius', { isEnabled: true, host: '127.0.0.1', sharedSecret: 'x' }),
  ).rejects.toThrow('Only one can be on');

  await slapd.kill();
  await api.put('/configuration/security/ldap', { baseObject: BASE.toUpperCase() });
  expect([await roleOf('ada'), await roleOf('admin', PASSWORD)]).toEqual([undefined, 'SECURITY_ADMIN']);
  expect(await api.get('/alarms/active')).toMatchObject([{ name: 'Sign-in server failed' }]);
});

async function withAccounts(accounts, mappings, others = [], options = {}) {
  const entries = Object.entries(accounts).map(([uid, more]) => ({
    dn: `uid=${uid},${BASE}`,
    objectClass: 'inetOrgPerson',
    uid,
    cn: uid,
    sn: uid,
    userPassword: passwordOf(uid),
    ...more,
  }));
  const slapd = await startSlapd([...others, ...entries], options);
  const api = await startConfigurator();
  await api.put('/configuration/security/ldap', {
    isEnabled: true,
    host: '127.0.0.1',
    port: slapd.port,
    ...READER,
    baseObject: BASE,
    mappings: { userNameAttribute: 'uid', ...mappings },
  });
  return { api, roleOf: signingIn(api) };
}

const groupDn = (name) => `cn=${name},${BASE}`;

test('an LDAP result about one account shuts out nobody else, and one about the server is an alarm', async () => {
  const memberOf = groupDn('Admins');
  const codes = [19, 48, 50, 53];
  const bindResults = [...codes, 52];
  const failing = bindResults.map((code) => [
    `result${code}`,
    { dn: `uid=result${code},${FAILING}`, memberOf },
  ]);
  const { api, roleOf } = await withAccounts(
    { ada: { memberOf }, ...Object.fromEntries(failing) },
    { adminMapping: memberOf },
    [{ dn: FAILING, objectClass: 'organizationalUnit', ou: 'failing' }],
    { bindResults },
  );
  for (const code of codes) expect(await roleOf(`result${code}`)).toBeUndefined();
  expect([await roleOf('ada'), await api.get('/alarms/active')]).toEqual(['ADMIN', undefined]);
  await expect(
    api.put('/configuration/security/ldap/test', { testConnectivity: { name: 'result53', password: 'x' } }),
  ).rejects.toThrow(/Signing in as “uid=result53.*Locked/);
  expect(await roleOf('result52')).toBeUndefined();
  expect(await api.get('/alarms/active')).toMatchObject([{ name: 'Sign-in server failed' }]);
});

test('a group gives its role through other groups, even in a circle, unless that is turned off', async () => {
  const inside = { Night: ['Shifts'], Shifts: ['Operators', 'Night'], Operators: [] };
  const { api, roleOf } = await withAccounts(
    {
      nia: { memberOf: ['Night', 'Gone', 'Watchers'].map(groupDn) },
      oli: { memberOf: groupDn('Operators') },
      ada: { memberOf: ['Night', 'Admins'].map(groupDn) },
    },
    {
      adminMapping: groupDn('Admins'),
      operatorMapping: groupDn('Operators'),
      monitorMapping: groupDn('Watchers'),
    },
    Object.entries(inside).map(([cn, others]) => ({
      dn: groupDn(cn),
      objectClass: 'organizationalRole',
      cn,
      memberOf: others.map(groupDn),
    })),
  );
  const roles = async () => [await roleOf('nia'), await roleOf('oli'), await roleOf('ada')];
  expect(await roles()).toEqual(['OPERATOR', 'OPERATOR', 'ADMIN']);
  await api.put('/configuration/security/ldap', { includesNestedGroups: false });
  expect(await roles()).toEqual(['MONITOR', 'OPERATOR', 'ADMIN']);
});

async function startFreeRadius() {
  const folder = temporaryFolder();
  const port = await freePort();
  const user = (name, ...reply) =>
    `${name} Cleartext-Password := "${passwordOf(name)}"\n${reply.map((line) => `\t${line}`).join(',\n')}\n`;
  const signed = 'Message-Authenticator := 0x00';
  writeFileSync(
    join(folder, 'users'),
    [
      user('sam', 'ACL-Auth-Level = 200', signed),
      user('ada', 'ACL-Auth-Level = 100', signed),
      user('mo', 'ACL-Auth-Level = 50', signed),
      user('plain', signed),
      user('oli', 'ACL-Auth-Level = 75', signed),
      // AudioCodes' attribute 34, and then its level of 100.
      user('packed', 'Attr-26 = 0x0000138b22046162230600000064', signed),
      `token Response-Packet-Type := Access-Challenge, Auth-Type := Accept\n\t${signed}\n`,
    ].join('\n'),
  );
  writeFileSync(
    join(folder, 'radiusd.conf'),
    `libdir = /usr/lib/freeradius
run_dir = ${folder}
pidfile = ${folder}/pid
proxy_requests = no
security {
  reject_delay = 0
}
client local {
  ipaddr = 127.0.0.1
  secret = shared
  require_message_authenticator = yes
}
modules {
  pap {
  }
  files {
    filename = ${folder}/users
  }
}
server default {
  listen {
    type = auth
    ipaddr = 127.0.0.1
    port = ${port}
  }
  authorize {
    files
    pap
  }
  authenticate {
    Auth-Type PAP {
      pap
    }
  }
}
`,
  );
  const daemon = await startDaemon('freeradius', ['-X', '-d', folder]);
  await expect.poll(daemon.output).toContain('Ready to process requests');
  return { port, ...daemon };
}

test('FreeRADIUS signs in each role, and local operators get in when it is down', async () => {
  const radius = await startFreeRadius();
  const api = await startConfigurator();
  await api.put('/configuration/security/radius', {
    isEnabled: true,
    host: '127.0.0.1',
    port: radius.port,
    sharedSecret: 'shared',
    requireMessageAuthenticator: false,
  });
  const roleOf = signingIn(api);
  for (const [name, role] of Object.entries(ROLES)) expect(await roleOf(name)).toBe(role);
  for (const account of [['ada', 'wrong'], ['ada', ''], ['plain']])
    expect(await roleOf(...account)).toBeUndefined();
  expect([await roleOf('token'), await roleOf('packed'), await roleOf('oli')]).toEqual([
    undefined,
    'ADMIN',
    undefined,
  ]);
  expect(await api.get('/alarms/active')).toBeUndefined();
  expect(radius.output()).toContain('Sent Access-Challenge');
  await api.put('/configuration/security/radius', { operatorLevel: 75, defaultRole: 'OPERATOR' });
  expect([await roleOf('oli'), await roleOf('plain'), await roleOf('mo')]).toEqual([
    'OPERATOR',
    'OPERATOR',
    'MONITOR',
  ]);
  await api.put('/configuration/security/radius', { operatorLevel: null, defaultRole: 'MONITOR' });
  expect(await roleOf('oli')).toBeUndefined();
  expect(await roleOf('plain')).toBe('MONITOR');

  const tested = async (password, fields = {}) =>
    (
      await api.send('PUT', '/configuration/security/radius/test', {
        ...fields,
        testConnectivity: { name: 'ada', password },
      })
    ).body.description;
  expect(await tested(passwordOf('ada'), { requireMessageAuthenticator: true })).toMatch(
    /the role Administrator/,
  );
  expect(await tested('wrong')).toMatch(/^Checking the password failed/);
  expect(await tested(passwordOf('ada'), { sharedSecret: 'wrong', timeout: 200, retryCount: 1 })).toMatch(
    /no answer.*shared secret is wrong/,
  );
  expect(radius.output()).toContain('invalid Message-Authenticator');

  await radius.stop();
  expect(await tested('x')).toMatch(/^Reaching .* nothing listens/);
  expect([await roleOf('sam'), await roleOf('admin', PASSWORD)]).toEqual([undefined, 'SECURITY_ADMIN']);
});
