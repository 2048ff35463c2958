import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { basic, clientFor } from '../testing/client.ts';
import { temporaryFolder } from '../testing/configurator.ts';
import { launch } from '../testing/product.ts';

async function run(args, env = {}) {
  const running = launch(args, { TRUNKLINE_ADMIN_PASSWORD: '', ...env });
  onTestFinished(() => running.kill());
  await running.ready;
  const { stdout } = running.printed;
  return { ...running, url: /http:\S+/.exec(stdout)?.[0], password: /Password: (\S+)/.exec(stdout)?.[1] };
}

test('the first start prints a password once, and reset-password gives another', async () => {
  const env = { TRUNKLINE_DATA: temporaryFolder(), TRUNKLINE_PORT: '0', TRUNKLINE_EMPTY: 'false' };
  const first = await run(['serve'], env);
  expect(await clientFor(first.url, basic('admin', first.password)).get('/topology/node')).toHaveLength(12);
  expect(await first.kill('SIGTERM')).toBe(0);

  const second = await run(['serve'], env);
  expect(second.password).toBeUndefined();
  const { password } = await run(['reset-password'], env);
  const statusWith = async (secret) =>
    (await clientFor(second.url, basic('admin', secret)).send('GET', '/topology/node')).status;
  expect([await statusWith(first.password), await statusWith(password)]).toEqual([401, 200]);
});

test('the page comes with a strict content policy and a fresh nonce', async () => {
  const { url } = await run(['serve', '--empty', '--port', '0', '--data', temporaryFolder()]);
  expect((await fetch(`${url}/healthz`)).status).toBe(200);
  const page = await fetch(`${url}/routing`);
  const again = await fetch(`${url}/routing`);
  const policy = page.headers.get('content-security-policy');
  expect(policy).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(policy).not.toMatch(/unsafe/);
  expect(policy).not.toBe(again.headers.get('content-security-policy'));
  expect(await page.text()).toContain(`nonce="${/nonce-([^']+)/.exec(policy)[1]}"`);
});

test('a port in use, a folder that cannot be written and a bad certificate each get one line', async () => {
  const folder = temporaryFolder();
  const { port } = new URL((await run(['serve', '--empty', '--port', '0', '--data', folder])).url);
  const file = join(folder, 'file');
  writeFileSync(file, '');
  const fresh = join(folder, 'fresh');
  for (const [flags, line] of [
    [
      ['--port', port, '--data', fresh],
      `Cannot listen on 127.0.0.1 port ${port}: the port is in use. Choose another with --host or --port.`,
    ],
    [
      ['--data', join(file, 'data')],
      `Cannot use the data folder ${file}/data: a part of the path is a file, not a folder. Choose another with --data.`,
    ],
    [['--tls-cert', file], 'HTTPS needs both --tls-cert and --tls-key.'],
  ]) {
    const { printed, exited } = await run(['serve', ...flags]);
    expect([printed.stderr, (await exited)[0]]).toEqual([`${line}\n`, 1]);
  }
  // The start that failed did not use up the showing of the password.
  expect((await run(['serve', '--empty', '--port', '0', '--data', fresh])).password).toHaveLength(16);
});
