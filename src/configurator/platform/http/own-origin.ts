import type { FastifyRequest } from 'fastify';
import { hostPortOf } from '../../../sip/transport.ts';

/** Of the connection itself. `request.protocol` is what a trusted proxy says of its client. */
export function isOverTls({ socket }: FastifyRequest): boolean {
  return 'encrypted' in socket;
}

/** This server's own scheme and port, at the given address. */
export function ownOrigin(request: FastifyRequest, address: string): string {
  return `${isOverTls(request) ? 'https' : 'http'}://${hostPortOf({ address, port: request.socket.localPort ?? 0 })}`;
}
