import { createSocket } from 'node:dgram';
import { connect, isIPv6 } from 'node:net';
import type { SyslogTarget } from '../../../contract/alarms/forwarding.ts';
import { MEBIBYTE } from '../../../contract/operation.ts';

type Address = Pick<SyslogTarget, 'host' | 'port' | 'protocol'>;

const RETRY_MS = 2000;
const CONNECT_MS = 3000;
const MOST_WAITING = 10_000;
const MOST_UNSENT_BYTES = 8 * MEBIBYTE;

interface Line {
  readonly send: (message: Buffer) => void;
  readonly close: () => void;
}

function dial({ host, port, protocol }: Address, onOpen: () => void, onError: (error: Error) => void): Line {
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
  #line: Line | undefined;
  #isOpen = false;
  #retry: NodeJS.Timeout | undefined;

  constructor(address: Address) {
    this.#address = address;
  }

  send(message: Buffer): void {
    if (this.#isOpen) this.#line?.send(message);
    else if (this.#waiting.push(message) > MOST_WAITING) this.#waiting.shift();
    if (!this.#line && !this.#retry) this.#open();
  }

  close(): void {
    clearTimeout(this.#retry);
    this.#line?.close();
    this.#line = this.#retry = undefined;
    this.#isOpen = false;
  }

  #open(): void {
    const onOpen = (): void => {
      this.#isOpen = true;
      for (const message of this.#waiting.splice(0)) line.send(message);
    };
    const line = dial(this.#address, onOpen, () => {
      if (this.#line !== line) return;
      this.close();
      this.#retry = setTimeout(() => {
        this.#retry = undefined;
        if (this.#waiting.length > 0) this.#open();
      }, RETRY_MS);
    });
    this.#line = line;
  }
}

const REFUSAL_WAIT_MS = 300;

/** Sends one message on a line of its own, and waits a moment, since a closed UDP port says so only afterwards. */
export function sendOnce(address: Address, message: Buffer): Promise<void> {
  let line: Line | undefined;
  return new Promise<void>((resolve, reject) => {
    line = dial(
      address,
      () => {
        line?.send(message);
        setTimeout(resolve, REFUSAL_WAIT_MS);
      },
      reject,
    );
  }).finally(() => line?.close());
}
