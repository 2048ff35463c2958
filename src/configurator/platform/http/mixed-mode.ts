import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { isOverTls } from './own-origin.ts';

const TLS_HANDSHAKE = 0x16;
const FIRST_BYTE_WAIT_MS = 10_000;

/** Lets an HTTPS server accept plain HTTP on the same port. That is sent on to HTTPS unless the settings allow it. */
export function acceptPlainHttp(app: FastifyInstance, isAllowed: () => Promise<boolean>): void {
  const { server } = app;
  const handshakes = server.listeners('connection');
  server.removeAllListeners('connection').on('connection', (socket: Socket) => {
    const drop = (): void => void socket.destroy();
    socket.on('error', drop).setTimeout(FIRST_BYTE_WAIT_MS, drop);
    socket.once('readable', () => {
      const first = socket.read() as Buffer | null;
      if (!first) {
        drop();
        return;
      }
      socket.setTimeout(0, drop).unshift(first);
      if (first[0] === TLS_HANDSHAKE)
        for (const handshake of handshakes) Reflect.apply(handshake, server, [socket]);
      else server.emit('secureConnection', socket);
    });
  });
  app.addHook('onRequest', async (request, reply) => {
    // A proxy that has TLS on either of its sides would bring the redirected request back just the same.
    if (request.protocol === 'http' && !isOverTls(request) && !(await isAllowed()))
      await reply.redirect(`https://${request.host}${request.originalUrl}`, 308);
  });
}
