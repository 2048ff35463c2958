import { once } from 'node:events';
import { createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { pick } from '../contract/collections.ts';
import { makeCertificate } from '../testing/certificates.ts';
import { startPhone } from '../testing/sip.ts';
import { endpointsOf } from './locate.ts';
import { decoded, headerOf, readDatagram } from './message.ts';
import { probe } from './probe.ts';
import { readRequest, responseTo } from './request.ts';
import { hostPortOf } from './transport.ts';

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

test('a probe can name this side by a host name, and takes its answer from another port', async () => {
  const device = await startPhone();
  const otherPort = await startPhone();
  const contacts = [];
  device.socket.on('message', (bytes, sender) => {
    const request = readRequest(readDatagram(bytes));
    contacts.push(headerOf(request, 'contact'));
    otherPort.socket.send(
      responseTo(request, sender, { status: 200, headerLines: '' }),
      sender.port,
      sender.address,
    );
  });
  const target = { address: '127.0.0.1', port: device.port, transport: 'UDP' };
  expect(await probe(target, AbortSignal.timeout(10_000), undefined, 'sbc.example.com')).toBe(200);
  expect(contacts[0]).toMatch(/^<sip:trunkline@sbc\.example\.com:\d+>$/);
});

test('over TLS a probe says which name it is asking for', async () => {
  const server = createTlsServer(pick(makeCertificate(), ['cert', 'key']), answerAwkwardly);
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const connected = once(server, 'secureConnection');
  const target = { address: 'localhost', port: server.address().port, transport: 'TLS' };
  await probe(target, AbortSignal.timeout(10_000), { rejectUnauthorized: false });
  expect((await connected)[0].servername).toBe('localhost');
});

test('a far end with no port is found by its SRV records, or else on the usual port', async () => {
  const records = [
    { name: 'b.example.com', port: 5072, priority: 20 },
    { name: 'a.example.com', port: 5071, priority: 10 },
  ];
  const resolver = {
    resolveSrv: (name) =>
      name === '_sip._tcp.example.com' ? Promise.resolve(records) : Promise.reject(new Error('ENOTFOUND')),
  };
  const found = async (transport) =>
    (await endpointsOf({ address: 'example.com', port: null, transport }, resolver)).map(hostPortOf);
  expect(await found('TCP')).toEqual(['a.example.com:5071', 'b.example.com:5072']);
  expect(await found('TLS')).toEqual(['example.com:5061']);
});
