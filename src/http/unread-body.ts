import type { IncomingMessage } from 'node:http';
import type { FastifyInstance } from 'fastify';

/** Twice the largest body that any route takes. */
const MOST_BYTES_DROPPED = 512 * 1024 * 1024;
const LONGEST_WAIT_MS = 30_000;

function isStillSending({ complete, destroyed, headers }: IncomingMessage): boolean {
  return !complete && !destroyed && ('transfer-encoding' in headers || Number(headers['content-length']) > 0);
}

/**
 * Closing a connection while the caller is still sending resets it, and the caller sees a broken pipe in place of the
 * answer (RFC 9112, 9.6). So a refusal that comes before the body's end is sent at once, and the connection is closed
 * only when the rest has been read and dropped, or has passed the limits above.
 */
export function drainRefusedBodies(app: FastifyInstance): void {
  const draining = new Set<() => void>();

  function drain(request: IncomingMessage, onDone: () => void): void {
    const timer = setTimeout(finish, LONGEST_WAIT_MS);
    let dropped = 0;
    function count(bytes: Buffer): void {
      dropped += bytes.length;
      if (dropped > MOST_BYTES_DROPPED) finish();
    }
    function finish(): void {
      clearTimeout(timer);
      if (draining.delete(finish)) onDone();
    }
    draining.add(finish);
    request.on('data', count).once('close', finish).resume();
  }

  app.addHook('onSend', (request, reply, payload, done) => {
    const text = payload ?? '';
    if (reply.statusCode < 300 || typeof text !== 'string' || !isStillSending(request.raw)) {
      done();
      return;
    }
    // Fastify would end the reply as it writes it, and Node.js closes the connection when a reply ends.
    const { raw } = reply
      .hijack()
      .headers({ connection: 'close', 'content-length': Buffer.byteLength(text) });
    for (const [name, value] of Object.entries(reply.getHeaders()))
      if (value !== undefined) raw.setHeader(name, value);
    raw.write(text);
    drain(request.raw, () => raw.end());
  });

  app.addHook('preClose', (done) => {
    for (const finish of draining) finish();
    done();
  });
}
