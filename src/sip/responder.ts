import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { bytesOf, readMessage, responseTo, statusOf } from './message.ts';

export interface Responder {
  readonly port: number;
  /** What it answers each request with. Undefined makes it silent. */
  answer: () => readonly [status: number, reason: string] | undefined;
  close(): void;
}

/** The least that passes for a device: it answers requests over UDP on 127.0.0.1. Port 0 takes a free one. */
export async function startResponder(port: number): Promise<Responder> {
  const socket = createSocket('udp4').bind(port, '127.0.0.1');
  await once(socket, 'listening').catch((error: unknown) => {
    socket.close();
    throw error;
  });
  const responder: Responder = {
    port: socket.address().port,
    answer: () => [200, 'OK'],
    close: () => socket.close(),
  };
  socket.on('message', (bytes, sender) => {
    const request = readMessage(bytes)?.message;
    const answer = request && statusOf(request) === undefined ? responder.answer() : undefined;
    if (request && answer)
      socket.send(bytesOf(responseTo(request, ...answer)), sender.port, sender.address, () => undefined);
  });
  return responder;
}
