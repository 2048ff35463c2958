import { createSocket } from 'node:dgram';
import { connect, isIPv6 } from 'node:net';
import type { SyslogTarget } from '../../../contract/alarms/forwarding.ts';
import { MEBIBYTE } from '../../../contract/operation.ts';

type Address = Pick<SyslogTarget, 'host' | 'port' | 'protocol'>;

const RETRY_MS = 2000;
const CONNECT_MS = 3000;
const MOST_WAITING = 10_000;
const MOST_UNSENT_BYTES = 8 * MEBIBYTE;

interface Connection {
  readonly send: (message: Buffer) => void;
  readonly close: () => void;
}

function openConnection(
  { host, port, protocol }: Address,
  onOpen: () => void,
  onError: (error: Error) => void,
): Connection {
  if (protocol === 'UDP') {
    const socket = createSocket(isIPv6(host) ? 'udp6' : 'udp4')
      .on('connect', onOpen)
      .on('error', onError);
    socket.connect(port, host);
    return { send: (message) => socket.send(message), close: () => socket.close() };
  }
  const socket = connect({ host, port, timeout: CONNECT_MS, keepAlive: true }).on('error', onError).resume();
  socket.on('timeout', () => onError(new Error('there was no answer')));
  socket.on('end', () => onError(new Error('it closed the connection')));
  socket.on('connect', () => {
    socket.setTimeout(0);
    onOpen();
  });
  return {
    // Octet counting, from RFC 6587. What a receiver that has stopped reading cannot take is dropped.
    send: (message) =>
      socket.writableLength < MOST_UNSENT_BYTES &&
      socket.write(Buffer.concat([Buffer.from(`${message.length} `), message])),
    close: () => socket.destroy(),
  };
}

/** The way to one syslog server. Sending never waits: while the server is away, the latest messages are kept for it. */
export class SyslogChannel {
  readonly #address: Address;
  #waiting: Buffer[] = [];
  #connection: Connection | undefined;
  #isOpen = false;
  #retry: NodeJS.Timeout | undefined;

  constructor(address: Address) {
    this.#address = address;
  }

  send(message: Buffer): void {
    if (this.#isOpen) this.#connection?.send(message);
    else if (this.#waiting.push(message) > MOST_WAITING) this.#waiting.shift();
    if (!this.#connection && !this.#retry) this.#open();
  }

  close(): void {
    clearTimeout(this.#retry);
    this.#connection?.close();
    this.#connection = this.#retry = undefined;
    this.#isOpen = false;
  }

  #open(): void {
    const onOpen = (): void => {
      this.#isOpen = true;
      for (const message of this.#waiting.splice(0)) connection.send(message);
    };
    const connection = openConnection(this.#address, onOpen, () => {
      if (this.#connection !== connection) return;
      this.close();
      this.#retry = setTimeout(() => {
        this.#retry = undefined;
        if (this.#waiting.length > 0) this.#open();
      }, RETRY_MS);
    });
    this.#connection = connection;
  }
}

const REFUSAL_WAIT_MS = 300;

/** Sends one message on a connection of its own, and waits a moment, since a closed UDP port says so only afterwards. */
export function sendOnce(address: Address, message: Buffer): Promise<void> {
  let connection: Connection | undefined;
  return new Promise<void>((resolve, reject) => {
    connection = openConnection(
      address,
      () => {
        connection?.send(message);
        setTimeout(resolve, REFUSAL_WAIT_MS);
      },
      reject,
    );
  }).finally(() => connection?.close());
}
