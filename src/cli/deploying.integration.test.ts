/** Runs the examples of docs/deploying.md, taken from its text. */
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:https';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { makeCertificate } from '../testing/certificates.ts';
import { PASSWORD } from '../testing/client.ts';
import { temporaryFolder } from '../testing/configurator.ts';
import { startDaemon } from '../testing/daemons.ts';
import { freePort } from '../testing/free-port.ts';
import { launch, startProduct } from '../testing/product.ts';

const doc = readFileSync(new URL('../../docs/deploying.md', import.meta.url), 'utf8');
const example = (language) => doc.split(`\`\`\`${language}\n`)[1].split('```')[0];

/** Not the address from which nginx connects. */
const CLIENT = '127.0.0.7';

async function startTrustingProduct() {
  const api = await startProduct(['--empty', ...(/--trust-proxy [\d.]+/.exec(doc)?.[0].split(' ') ?? [])]);
  onTestFinished(api.stop);
  return api;
}

async function startNginx(api) {
  const folder = temporaryFolder();
  const { cert, certFile, keyFile } = makeCertificate();
  const port = await freePort();
  const server = example('nginx')
    .replace('listen 443', `listen 127.0.0.1:${port}`)
    .replace(':8080', `:${new URL(api.url).port}`)
    .replace('/etc/ssl/trunkline.pem', certFile)
    .replace('/etc/ssl/trunkline.key', keyFile);
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (use) => `${use}_temp_path ${folder};`,
  );
  const file = join(folder, 'nginx.conf');
  writeFileSync(
    file,
    `daemon off; master_process off; pid ${folder}/pid; events {} http { access_log off; ${paths.join(' ')}\n${server} }`,
  );
  const nginx = await startDaemon('nginx', ['-e', 'stderr', '-c', file]);
  async function send(path, headers = {}, body?) {
    const options = { method: body ? 'POST' : 'GET', headers, ca: cert, localAddress: CLIENT, agent: false };
    const sent = request(`https://127.0.0.1:${port}${path}`, options).end(JSON.stringify(body));
    onTestFinished(() => void sent.destroy());
    return (await once(sent, 'response'))[0];
  }
  await expect.poll(() => send('/healthz').then(({ statusCode }) => statusCode, nginx.output)).toBe(200);
  return { send, origin: `https://127.0.0.1:${port}` };
}

test('behind nginx a client signs in under its own address, and gets each event as it happens', async () => {
  const api = await startTrustingProduct();
  const { send, origin } = await startNginx(api);
  const claimed = {
    'x-forwarded-for': '192.0.2.66',
    'x-forwarded-proto': 'http',
    'x-forwarded-host': 'example.com',
  };
  const reply = await send(
    '/ARM/v1/login',
    { origin, ...claimed },
    { userName: 'admin', password: PASSWORD },
  );
  expect(reply.statusCode).toBe(200);
  const [setCookie] = reply.headers['set-cookie'];
  expect(setCookie).toContain('; Secure');
  expect((await api.journal())[0]).toMatchObject({ action: 'SIGN_IN', address: CLIENT });

  const stream = await send('/ARM/v1/ext/events', { cookie: setCookie.split(';')[0] });
  let text = '';
  stream.setEncoding('utf8').on('data', (piece) => (text += piece));
  // The greeting, and then a heartbeat.
  await expect.poll(() => text.match(/"changes":\[\]/g)?.length).toBeGreaterThan(1);
  await api.node('Leeds');
  await expect.poll(() => text).toContain('Leeds');
  expect(stream.closed).toBe(false);
});

test('a router signs in with the token in TRUNKLINE_TOKEN', async () => {
  const api = await startTrustingProduct();
  const { token } = await api.post('/ext/apiToken', { name: 'Far', role: 'ROUTER' });
  const args = [
    'router',
    '--configurator',
    api.url,
    '--name',
    'Far',
    '--sip-port',
    '0',
    '--data',
    temporaryFolder(),
  ];
  const mistyped = launch(args, { TRUNKLINE_TOKEN: token.slice(0, -1) });
  await mistyped.exited;
  expect(mistyped.printed.stderr).toContain('TRUNKLINE_TOKEN is not a whole API token');
  const router = launch(args, { TRUNKLINE_TOKEN: token });
  onTestFinished(async () => void (await router.kill()));
  await expect.poll(async () => (await api.get('/server')).map(({ name }) => name)).toContain('Far');
});

test.each([
  ['127.0.0.1,nginx', '“nginx” is not an IP address'],
  ['0.0.0.0/0', 'every client could claim any address'],
])('TRUNKLINE_TRUST_PROXY=%s is refused', async (value, words) => {
  const { exited, printed } = launch(['serve', '--port', '0', '--data', temporaryFolder()], {
    TRUNKLINE_TRUST_PROXY: value,
  });
  expect((await exited)[0]).toBe(1);
  expect(printed.stderr).toContain(words);
});

/** In a root folder that has systemd's own units and the command. A mere warning leaves the status at 0, so this gives the output too. */
function verify(unit) {
  const root = temporaryFolder();
  cpSync('/lib/systemd/system', join(root, 'usr/lib/systemd/system'), {
    recursive: true,
    verbatimSymlinks: true,
  });
  for (const folder of ['usr/local/bin', 'etc/systemd/system'])
    mkdirSync(join(root, folder), { recursive: true });
  writeFileSync(join(root, 'usr/local/bin/trunkline'), '', { mode: 0o755 });
  const file = join(root, 'etc/systemd/system/trunkline.service');
  writeFileSync(file, unit);
  const { status, stdout, stderr } = spawnSync('systemd-analyze', ['verify', `--root=${root}`, file], {
    encoding: 'utf8',
  });
  return { status, output: stdout + stderr };
}

test('systemd-analyze has nothing to say of the unit, and does of a faulty one', () => {
  const unit = example('ini');
  expect(unit).toContain('Wants=network-online.target');
  expect(verify(unit)).toEqual({ status: 0, output: '' });
  expect(verify(unit.replace('RestartSec=', 'RestartSecs=')).output).toContain('RestartSecs');
  expect(verify(unit.replace('bin/trunkline', 'bin/missing')).status).toBe(1);
});
