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

/** Debian's OpenLDAP on 127.0.0.1, holding these entries. Like a real directory, it gives at most 500 to a page. */
export async function startSlapd(entries: Record<string, string | string[]>[]) {
  const folder = temporaryFolder();
  const { certFile, keyFile, cert } = makeCertificate();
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
allow bind_anon_dn
TLSCertificateFile ${certFile}
TLSCertificateKeyFile ${keyFile}
sizelimit size.soft=500 size.hard=500 size.prtotal=unlimited
database mdb
maxsize 104857600
suffix "${BASE}"
rootdn "${ROOT}"
rootpw root
directory ${folder}
access to attrs=userPassword by anonymous auth
access to * by users read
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
      `ldap://127.0.0.1:${port} ldaps://127.0.0.1:${tlsPort}`,
    ]);
    await vi.waitFor(() => asRoot(async () => true), 10_000);
  }
  await start();
  return { port, tlsPort, cert, asRoot, start, kill: () => daemon.stop() };
}
