import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { SharedStreams } from './stream-sharing.ts';

const SILENCE_MS = 60_000;

afterEach(() => vi.useRealTimers());

async function sharing() {
  const open = new Set();
  const server = createServer((_, response) => {
    open.add(response.on('close', () => open.delete(response)));
    response.flushHeaders();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const streams = new SharedStreams();
  async function tab({ audience = 'operator', signIn = 1, isFrozen = false } = {}) {
    const { port1: port, port2 } = new MessageChannel();
    const heard = [];
    streams.connect(port2);
    port.onmessage = ({ data }) => {
      if (!isFrozen) port.postMessage('received');
      heard.push(...[data].flat());
    };
    const url = `http://127.0.0.1:${server.address().port}`;
    port.postMessage({ url, headers: {}, silenceMs: SILENCE_MS, audience, signIn });
    await once(port, 'message');
    return { heard, leave: () => port.postMessage('leave') };
  }
  return { open, tab, send: (text) => open.forEach((response) => response.write(`data: ${text}\n\n`)) };
}

test('tabs of one audience share a stream, which closes when the last has left', async () => {
  const { open, tab, send } = await sharing();
  const first = await tab();
  const second = await tab();
  const display = await tab({ audience: 'display' });
  expect(open.size).toBe(2);
  first.leave();
  display.leave();
  await expect.poll(() => open.size).toBe(1);
  send('news');
  await expect.poll(() => second.heard).toEqual(['news']);
  second.leave();
  await expect.poll(() => open.size).toBe(0);
});

test('a new sign-in does not get the stream of the one before', async () => {
  const { open, tab } = await sharing();
  const earlier = await tab();
  await tab({ signIn: 2 });
  await expect.poll(() => [earlier.heard, open.size]).toEqual([['ended'], 1]);
});

test('a tab that stops answering is dropped, and the others go on', async () => {
  const { tab, send } = await sharing();
  vi.useFakeTimers({ toFake: ['Date'] });
  const frozen = await tab({ isFrozen: true });
  vi.setSystemTime(Date.now() + SILENCE_MS / 2);
  const awake = await tab();
  vi.setSystemTime(Date.now() + SILENCE_MS / 2 + 1);
  send('news');
  await expect.poll(() => [frozen.heard, awake.heard]).toEqual([['ended'], ['news']]);
});
