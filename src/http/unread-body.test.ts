import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { endpoints } from '../contract/endpoints.ts';
import { MEBIBYTE } from '../contract/operation.ts';
import { requestRoute } from '../contract/routers/route-request.ts';
import { basic, PASSWORD } from '../testing/client.ts';
import { startConfigurator } from '../testing/configurator.ts';
import { startTestRouter } from '../testing/router.ts';

const SIGNED_IN = `Authorization: ${basic('admin', PASSWORD)}`;
const PIECE = Buffer.alloc(MEBIBYTE, ' ');
const CHUNK = Buffer.concat([Buffer.from(`${MEBIBYTE.toString(16)}\r\n`), PIECE, Buffer.from('\r\n')]);

/** Sends a request's head. Unlike `fetch`, many clients go on writing the body whatever has been answered. */
function begin(api, method, path, headers) {
  const socket = connect({ host: '127.0.0.1', port: Number(new URL(api.url).port), allowHalfOpen: true });
  onTestFinished(() => void socket.destroy());
  let received = '';
  socket.on('data', (bytes) => (received += bytes)).on('error', () => undefined);
  socket.write([`${method} /ARM/v1${path} HTTP/1.1`, 'Host: 127.0.0.1', ...headers, '', ''].join('\r\n'));
  return {
    socket,
    received: () => received,
    /** False once the pipe is broken. */
    write: (bytes) => new Promise((resolve) => socket.write(bytes, (error) => resolve(!error))),
    answered: () => expect.poll(() => received, { interval: 5 }).toMatch(/\}$/),
  };
}

async function takesAll(request, piece, count) {
  for (let sent = 0; sent < count; sent++) if (!(await request.write(piece))) return false;
  return true;
}

test('every operation answers a body over its limit with 413, and lets the caller finish sending', async () => {
  const api = await startConfigurator();
  const faults = [];
  for (const { method, path, bodyLimit = MEBIBYTE } of endpoints.filter(({ body }) => body)) {
    const pieces = bodyLimit / MEBIBYTE + 1;
    const headers = [SIGNED_IN, `Content-Length: ${pieces * MEBIBYTE}`];
    const request = begin(api, method, path.replace(/\{\w+\}/g, '1'), headers);
    await request.answered();
    const isTaken = await takesAll(request, PIECE, pieces);
    if (!isTaken || !/^HTTP\/1.1 413/.test(request.received())) faults.push(`${method} ${path}`);
    request.socket.destroy();
  }
  expect(faults).toEqual([]);
});

test.each([
  ['a batch of alarms in chunks', [SIGNED_IN], /^HTTP\/1.1 413 .*limit of 8 MiB/s],
  ['a stranger’s batch', ['Connection: close'], /^HTTP\/1.1 401 .*www-authenticate/s],
])('%s is read to its end, and the connection is then closed', async (_, headers, answer) => {
  const api = await startConfigurator();
  const request = begin(api, 'POST', '/externals/alarms', [...headers, 'Transfer-Encoding: chunked']);
  expect(await takesAll(request, CHUNK, 40)).toBe(true);
  await Promise.all([once(request.socket, 'end'), request.write('0\r\n\r\n')]);
  expect(request.received()).toMatch(answer);
});

test('a router’s own port lets the caller finish sending too', async () => {
  const api = await startConfigurator();
  await api.signedInAs('DEVICE');
  const { port } = await startTestRouter(api);
  const headers = [`Authorization: ${basic('DEVICE', PASSWORD)}`, `Content-Length: ${20 * MEBIBYTE}`];
  const request = begin({ url: `http://127.0.0.1:${port}` }, 'POST', requestRoute.path, headers);
  await request.answered();
  expect(await takesAll(request, PIECE, 20)).toBe(true);
  expect(request.received()).toMatch(/^HTTP\/1.1 413/);
});

test('an endless body gets its 413, and is then cut off', async () => {
  const api = await startConfigurator();
  const request = begin(api, 'POST', '/externals/alarms', [SIGNED_IN, 'Transfer-Encoding: chunked']);
  expect(await takesAll(request, CHUNK, 600)).toBe(false);
  expect(request.received()).toMatch(/^HTTP\/1.1 413/);
});
