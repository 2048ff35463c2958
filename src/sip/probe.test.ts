import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../testing/configurator.ts';
import { headerOf, readDatagram } from './message.ts';
import { probe } from './probe.ts';
import { readRequest, responseTo } from './request.ts';

async function probeOf(server, transport) {
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return probe({ address: '127.0.0.1', port: server.address().port, transport }, AbortSignal.timeout(10_000));
}

/** Answers with a keep-alive, someone else's response, a provisional one and the real one, a few bytes at a time. */
function answerAwkwardly(socket) {
  socket
    .on('error', () => undefined)
    .setNoDelay()
    .once('data', async (bytes) => {
      const request = readRequest(readDatagram(bytes));
      const response = (status) =>
        responseTo(request, { address: '127.0.0.1', port: 1 }, { status, lines: '' });
      const stray = Buffer.from('\r\n\r\nSIP/2.0 500 Not yours\r\ni: other\r\nl: 4\r\n\r\nbody');
      const all = Buffer.concat([stray, response(100), response(404)]);
      for (let start = 0; start < all.length; start += 37)
        await new Promise((resolve) =>
          socket.write(all.subarray(start, start + 37), () => setTimeout(resolve)),
        );
    });
}

test('over TCP the final response is found however the stream is cut', async () => {
  expect(await probeOf(createServer(answerAwkwardly), 'TCP')).toBe(404);
});

test('over TLS a device with a certificate of its own making is reached', async () => {
  const file = join(temporaryFolder(), 'device.pem');
  execFileSync(
    'openssl',
    [
      'req',
      '-x509',
      '-newkey',
      'ec',
      '-pkeyopt',
      'ec_paramgen_curve:P-256',
      '-nodes',
      '-subj',
      '/CN=device',
      '-keyout',
      `${file}.key`,
      '-out',
      file,
    ],
    { stdio: 'ignore' },
  );
  expect(
    await probeOf(
      createTlsServer({ cert: readFileSync(file), key: readFileSync(`${file}.key`) }, answerAwkwardly),
      'TLS',
    ),
  ).toBe(404);
});

test('what is not SIP, or hangs up, fails the probe with a cause', async () => {
  await expect(
    probeOf(
      createServer((socket) => socket.on('error', () => undefined).write('x'.repeat(70_000))),
      'TCP',
    ),
  ).rejects.toThrow('not SIP');
  await expect(
    probeOf(
      createServer((socket) => socket.resume().end()),
      'TCP',
    ),
  ).rejects.toThrow('closed the connection');
});

test('folded and compact headers are read in any letter case', () => {
  const message = readDatagram(Buffer.from('SIP/2.0 200 OK\nI : abc\nSUBJECT: one\n  two\n\n'));
  expect([headerOf(message, 'call-id'), headerOf(message, 'subject')]).toEqual(['abc', 'one two']);
});
