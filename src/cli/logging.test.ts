import { expect, onTestFinished, test } from 'vitest';
import { basic, clientFor, PASSWORD } from '../testing/client.ts';
import { temporaryFolder } from '../testing/configurator.ts';
import { launch, sipPortIn } from '../testing/product.ts';
import { startPhone } from '../testing/sip.ts';

async function start(args, variables = {}) {
  const running = launch([...args, '--port', '0'], {
    TRUNKLINE_ADMIN_PASSWORD: PASSWORD,
    TRUNKLINE_PASSWORD: PASSWORD,
    TRUNKLINE_LOG_LEVEL: undefined,
    TRUNKLINE_SIP_PORT: '0',
    TRUNKLINE_DATA: temporaryFolder(),
    ...variables,
  });
  onTestFinished(() => running.kill());
  await running.ready;
  const entries = () =>
    running.printed.stderr
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  return { ...running, entries, url: /http:\S+/.exec(running.printed.stdout)?.[0] };
}

const entry = (level, msg, fields = {}) => expect.objectContaining({ level, msg, ...fields });
const address = '127.0.0.1';

test('serve, router and console log their start and stop, routers, refused senders and requests, and no secret', async () => {
  const server = await start(['serve', '--empty', '--log-level', 'debug', '--log-format', 'json']);
  await clientFor(server.url).signedInAs('ROUTER');
  const [router, relay] = await Promise.all([
    start(['router', '--configurator', server.url, '--user', 'ROUTER', '--name', 'Far'], {
      TRUNKLINE_LOG_FORMAT: 'json',
    }),
    start(['console', '--upstream', server.url]),
  ]);

  const phone = await startPhone();
  for (let count = 0; count < 5; count++)
    expect((await phone.ask(sipPortIn(server.printed.stdout), {})).status).toBe(403);
  const wrong = { userName: 'mistyped-secret', password: 'wrong-secret' };
  await clientFor(relay.url).send('POST', '/login', wrong);
  await clientFor(router.url, basic(wrong.userName, wrong.password)).send('POST', '/ext/route', {});
  await clientFor(server.url, 'Bearer display-secret').send('GET', '/topology/node?other=query-secret');

  await expect.poll(server.entries).toContainEqual(entry('info', 'A router checked in', { router: 'Far' }));
  for (const running of [router, relay, server]) expect(await running.kill('SIGTERM')).toBe(0);

  expect(server.entries()).toEqual(
    expect.arrayContaining([
      entry('info', 'Started', { command: 'serve', url: server.url }),
      entry('warn', 'Refused SIP from an unknown address', { address, port: phone.port }),
      entry('warn', 'Refused SIP from an unknown address, repeatedly', { address, leftOut: 4 }),
      entry('warn', 'Refused a sign-in', { address, by: 'password' }),
      entry('warn', 'Refused a sign-in, repeatedly', { address, leftOut: 1 }),
      entry('debug', 'Answered a request', { method: 'GET', path: '/ARM/v1/topology/node', status: 401 }),
      entry('info', 'Stopped'),
    ]),
  );
  expect(server.entries().filter(({ level }) => level === 'error')).toEqual([]);
  expect(router.entries()).toEqual(
    expect.arrayContaining([
      entry('info', 'Started', { command: 'router' }),
      entry('warn', 'Refused a sign-in', { address }),
      entry('info', 'Stopped'),
    ]),
  );
  expect(relay.printed.stderr).toMatch(
    /^\S+ INFO {2}Started command=console .*\n\S+ WARN {2}Refused a sign-in address=127.0.0.1 .*\n\S+ INFO {2}Stopping signal=SIGTERM\n\S+ INFO {2}Stopped\n$/,
  );
  const all = server.printed.stderr + router.printed.stderr + relay.printed.stderr;
  for (const secret of ['-secret', PASSWORD, basic('ROUTER', PASSWORD).slice(6)])
    expect(all).not.toContain(secret);
  expect(server.printed.stdout).toMatch(
    /^Trunkline is running at \S+\nSIP: .*\nUser name: .*\nPassword: .*\nThis is .*\n$/,
  );
});

test('an unknown level is refused, and a start that fails says why in the format of the log', async () => {
  const [unknown, failed] = await Promise.all([
    start(['serve', '--log-level', 'loud']),
    start(['serve', '--log-format', 'json', '--tls-cert', 'file']),
  ]);
  expect(unknown.printed.stderr).toContain('error, warn, info, debug');
  expect(failed.entries()).toEqual([entry('error', 'HTTPS needs both --tls-cert and --tls-key.')]);
});
