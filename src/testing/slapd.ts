import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from 'ldapts';
import { vi } from 'vitest';
import { makeCertificate } from './certificates.ts';
import { temporaryFolder } from './configurator.ts';
import { startDaemon } from './daemons.ts';
import { freePort } from './free-port.ts';

export const BASE = 'dc=example,dc=test';
export const READER = { dn: `cn=reader,${BASE}`, password: 'reader secret' };
const ROOT = `cn=root,${BASE}`;

export const FAILING = `ou=failing,${BASE}`;

const failingBinds = (codes) => `
overlay retcode
retcode-parent "${FAILING}"
${codes.map((code) => `retcode-item "uid=result${code}" ${code} op=bind text=Locked`).join('\n')}
`;

/** The little of Active Directory that Trunkline reads. OpenLDAP has its bitwise matching rule. */
const activeDirectorySchema = (rootFile) => `
attributetype (1.2.840.113556.1.4.8 NAME 'userAccountControl' EQUALITY integerMatch SYNTAX 1.3.6.1.4.1.1466.115.121.1.27)
attributetype (1.3.6.1.4.1.32473.1 NAME 'supportedCapabilities' SYNTAX 1.3.6.1.4.1.1466.115.121.1.38)
objectclass (1.2.840.113556.1.5.9 NAME 'user' SUP person STRUCTURAL MAY userAccountControl)
objectclass (1.2.840.113556.1.3.30 NAME 'computer' SUP user STRUCTURAL)
rootDSE ${rootFile}
`;

/**
 * Debian's OpenLDAP on 127.0.0.1, holding these entries. Like a real directory, it gives at most 500 to a page. A bind
 * as `uid=result53` under `FAILING` gives that result, if it is among `bindResults`.
 */
export async function startSlapd(
  entries: Record<string, string | string[]>[],
  { hasTls = true, isLikeActiveDirectory = false, bindResults = [] as number[] } = {},
) {
  const folder = temporaryFolder();
  const { certFile, keyFile, cert } = makeCertificate({ names: 'IP:127.0.0.1,DNS:localhost' });
  const rootFile = join(folder, 'root.ldif');
  writeFileSync(rootFile, 'dn:\nsupportedCapabilities: 1.2.840.113556.1.4.800\n');
  const port = await freePort();
  const tlsPort = await freePort();
  const config = join(folder, 'slapd.conf');
  const data = join(folder, 'data.ldif');
  writeFileSync(
    config,
    `
${['core', 'cosine', 'inetorgperson'].map((schema) => `include /etc/ldap/schema/${schema}.schema`).join('\n')}
modulepath /usr/lib/ldap
moduleload back_mdb
moduleload memberof
moduleload retcode
${isLikeActiveDirectory ? activeDirectorySchema(rootFile) : ''}
allow bind_anon_dn
${hasTls ? `TLSCertificateFile ${certFile}\nTLSCertificateKeyFile ${keyFile}` : ''}
sizelimit size.soft=500 size.hard=500 size.prtotal=unlimited
database mdb
maxsize 104857600
suffix "${BASE}"
rootdn "${ROOT}"
rootpw root
directory ${folder}
access to attrs=userPassword by anonymous auth
access to * by users read
${bindResults.length > 0 ? failingBinds(bindResults) : ''}
`,
  );
  const all = [
    { dn: BASE, objectClass: ['dcObject', 'organization'], dc: 'example', o: 'Example' },
    {
      dn: READER.dn,
      objectClass: ['applicationProcess', 'simpleSecurityObject'],
      cn: 'reader',
      userPassword: READER.password,
    },
    ...entries,
  ];
  const lines = (entry) =>
    Object.entries(entry).flatMap(([name, values]) =>
      [values].flat().map((value) => `${name}:: ${Buffer.from(value).toString('base64')}\n`),
    );
  writeFileSync(data, all.map((entry) => lines(entry).join('')).join('\n'));
  execFileSync('/usr/sbin/slapadd', ['-q', '-f', config, '-l', data], { stdio: 'pipe' });

  async function asRoot(work) {
    const client = new Client({ url: `ldap://127.0.0.1:${port}` });
    await client.bind(ROOT, 'root');
    return work(client).finally(() => client.unbind());
  }

  let daemon;
  async function start() {
    daemon = await startDaemon('slapd', [
      '-d',
      '0',
      '-f',
      config,
      '-h',
      `ldap://127.0.0.1:${port}${hasTls ? ` ldaps://127.0.0.1:${tlsPort}` : ''}`,
    ]);
    await vi.waitFor(() => asRoot(async () => true), 10_000);
  }
  await start();
  return { port, tlsPort, cert, certFile, asRoot, start, kill: () => daemon.stop() };
}
