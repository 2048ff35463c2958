import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { basic, clientFor, PASSWORD } from '../../../testing/client.ts';
import { startConfigurator, temporaryFolder } from '../../../testing/configurator.ts';
import { startDaemon } from '../../../testing/daemons.ts';
import { freePort } from '../../../testing/free-port.ts';
import { BASE, READER, startSlapd } from '../../../testing/slapd.ts';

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
  await api.put('/configuration/security/radius', { defaultRole: 'MONITOR' });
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
