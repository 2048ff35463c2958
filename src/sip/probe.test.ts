import { once } from 'node:events';
import { createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { makeCertificate } from '../testing/certificates.ts';
import { decoded, headerOf, readDatagram } from './message.ts';
import { probe } from './probe.ts';
import { readRequest, responseTo } from './request.ts';

async function probeOf(server, transport, tls?) {
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return probe(
    { address: '127.0.0.1', port: server.address().port, transport },
    AbortSignal.timeout(10_000),
    tls,
  );
}

/** Answers with a keep-alive, someone else's response, a provisional one and the real one, a few bytes at a time. */
function answerAwkwardly(socket) {
  socket
    .on('error', () => undefined)
    .setNoDelay()
    .once('data', async (bytes) => {
      const request = readRequest(readDatagram(bytes));
      const response = (status) =>
        responseTo(request, { address: '127.0.0.1', port: 1 }, { status, headerLines: '' });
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

test('over TLS a device is reached only if its certificate is trusted', async () => {
  const { cert, key } = makeCertificate();
  const device = () => createTlsServer({ cert, key }, answerAwkwardly);
  expect(await probeOf(device(), 'TLS', { ca: cert })).toBe(404);
  await expect(probeOf(device(), 'TLS')).rejects.toThrow('self-signed');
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

test('a folded line keeps a last letter whose last byte looks like a space', () => {
  const message = readDatagram(Buffer.from('SIP/2.0 200 OK\r\nSubject: Bonjour,\r\n voilà\r\n\r\n'));
  expect(decoded(headerOf(message, 'subject'))).toBe('Bonjour, voilà');
});
