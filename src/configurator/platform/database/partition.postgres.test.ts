import { once } from 'node:events';
import { connect as connectTcp, createServer } from 'node:net';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryDatabase } from '../../../testing/configurator.ts';
import { connect } from './database.ts';

/** Passes connections on to a port. `silence` makes those that are open drop all bytes, and stay open. */
async function startProxy(port) {
  const sockets = [];
  const server = createServer((client) => {
    const upstream = connectTcp(port, '127.0.0.1');
    sockets.push(...[client, upstream].map((socket) => socket.on('error', () => undefined)));
    client.pipe(upstream).pipe(client);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return { port: server.address().port, silence: () => sockets.forEach((socket) => socket.unpipe()) };
}

test('a silent partition ends in an error, and the next query has a new connection', async () => {
  const url = new URL(await temporaryDatabase());
  const proxy = await startProxy(Number(url.port));
  url.port = proxy.port;
  url.searchParams.set('query_timeout', '2000');
  const db = connect({ url: url.href });
  onTestFinished(() => db.destroy());
  const settings = sql`select current_setting('idle_in_transaction_session_timeout') as idle, current_setting('tcp_keepalives_idle') as keepalive`;

  for (const ask of [
    () => settings.execute(db),
    () => db.transaction().execute((inner) => settings.execute(inner)),
  ]) {
    expect((await ask()).rows).toEqual([{ idle: '1min', keepalive: '4' }]);
    proxy.silence();
    await expect(ask()).rejects.toThrow('timeout');
  }
  expect((await settings.execute(db)).rows).toHaveLength(1);
});
