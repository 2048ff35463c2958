import { createSocket } from 'node:dgram';
import { connect as connectTcp, isIPv6, type AddressInfo } from 'node:net';
import { connect as connectTls, type ConnectionOptions } from 'node:tls';
import { bracketed } from './address.ts';
import { Framer, readDatagram, type Message } from './message.ts';

export interface Endpoint {
  readonly address: string;
  readonly port: number;
  readonly transport: 'UDP' | 'TCP' | 'TLS';
}

export function hostPortOf({ address, port }: Pick<Endpoint, 'address' | 'port'>): string {
  return `${bracketed(address)}:${port}`;
}

export interface Listener {
  /** Whom to believe, over TLS. */
  readonly tls?: ConnectionOptions | undefined;
  /** With this side's own address, and the way to send. */
  readonly onOpen: (local: AddressInfo, send: (bytes: Buffer) => void) => void;
  readonly onMessage: (message: Message) => void;
  readonly onError: (error: Error) => void;
}

/** Opens a link to one endpoint, and returns the way to close it. */
export function openLink(endpoint: Endpoint, listener: Listener): () => void {
  return endpoint.transport === 'UDP' ? openDatagrams(endpoint, listener) : openStream(endpoint, listener);
}

function openDatagrams({ address, port }: Endpoint, { onOpen, onMessage, onError }: Listener): () => void {
  const socket = createSocket(isIPv6(address) ? 'udp6' : 'udp4');
  socket.on('error', onError);
  socket.on('connect', () => onOpen(socket.address(), (bytes) => socket.send(bytes)));
  socket.on('message', (bytes) => {
    const message = readDatagram(bytes);
    if (message) onMessage(message);
  });
  socket.connect(port, address);
  return () => socket.close();
}

function openStream(
  { address: host, port, transport }: Endpoint,
  { onOpen, onMessage, onError, tls }: Listener,
): () => void {
  const socket = transport === 'TLS' ? connectTls({ ...tls, host, port }) : connectTcp({ host, port });
  const framer = new Framer();
  socket.on('error', onError);
  socket.on('end', () => onError(new Error('it closed the connection')));
  socket.on(transport === 'TLS' ? 'secureConnect' : 'connect', () =>
    onOpen(socket.address() as AddressInfo, (bytes) => socket.write(bytes)),
  );
  socket.on('data', (bytes: Buffer) => {
    if (!framer.push(bytes, onMessage)) onError(new Error('what it sends is not SIP'));
  });
  return () => socket.destroy();
}
