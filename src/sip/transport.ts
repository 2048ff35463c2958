import { createSocket, type Socket } from 'node:dgram';
import { connect as connectTcp, isIP, isIPv6, type AddressInfo } from 'node:net';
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

function datagramSocket(address: string, { onMessage, onError }: Listener): Socket {
  return createSocket(isIPv6(address) ? 'udp6' : 'udp4')
    .on('error', onError)
    .on('message', (bytes) => {
      const message = readDatagram(bytes);
      if (message) onMessage(message);
    });
}

function openDatagrams({ address, port }: Endpoint, listener: Listener): () => void {
  const socket = datagramSocket(address, listener);
  socket.on('connect', () => listener.onOpen(socket.address(), (bytes) => socket.send(bytes)));
  socket.connect(port, address);
  return () => socket.close();
}

/** A UDP link that hears answers from any port. Unlike `openLink`'s, it is not told that nothing listens. */
export function openUnconnectedLink(
  { address, port }: Endpoint,
  localAddress: string,
  listener: Listener,
): () => void {
  const socket = datagramSocket(localAddress, listener);
  socket.bind(0, localAddress, () =>
    listener.onOpen(socket.address(), (bytes) => socket.send(bytes, port, address)),
  );
  return () => socket.close();
}

function openStream(
  { address: host, port, transport }: Endpoint,
  { onOpen, onMessage, onError, tls }: Listener,
): () => void {
  const socket =
    transport === 'TLS'
      ? connectTls({ ...tls, host, port, servername: serverNameOf(host) })
      : connectTcp({ host, port });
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

/** The name for TLS's SNI, which may not be an IP address (RFC 6066, section 3). */
export function serverNameOf(host: string): string | undefined {
  return isIP(host) === 0 ? host : undefined;
}
