import type { Socket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import type { Sender } from './request.ts';
import { bindUdp, ownAddressesUnder, plainAddress } from './server.ts';

/** Port 0 takes a free one. */
export interface ListenAt {
  readonly host: string;
  readonly port: number;
}

export interface Receiver {
  readonly port: number;
  readonly close: () => void;
}

export type Hear = (datagram: Buffer, sender: Sender, answer: (response: Buffer) => void) => void;

/** An answer leaves from the address that was asked. */
export async function listenOnUdp(at: ListenAt, hear: Hear): Promise<Receiver> {
  const sockets = new Set<Socket>();
  function close(): void {
    for (const socket of sockets) socket.close();
    sockets.clear();
  }
  const { address } = await lookup(at.host);
  const own = ownAddressesUnder(address);
  let { port } = at;
  try {
    for (const local of [address, ...own]) {
      const socket = await bindUdp(local, port, own.length > 0);
      sockets.add(socket);
      port = socket.address().port;
      socket.on('message', (datagram, from) =>
        hear(datagram, { address: plainAddress(from.address), port: from.port }, (response) => {
          if (sockets.has(socket) && from.port !== 0) socket.send(response, from.port, from.address);
        }),
      );
    }
  } catch (error) {
    close();
    throw error;
  }
  return { port, close };
}
