import { createSocket } from 'node:dgram';
import { isIPv6 } from 'node:net';

interface Question<Answer> {
  readonly host: string;
  readonly port: number;
  readonly waitMs: number;
  readonly request: () => Buffer;
  readonly retries: number;
  /** Undefined for a datagram that is not the answer. */
  readonly read: (bytes: Buffer) => Answer | undefined;
}

/** Asks one server over UDP. It resolves with undefined if no answer comes, and rejects if the server cannot be reached. */
export function askOverUdp<Answer>({
  host,
  port,
  waitMs,
  request,
  retries,
  read,
}: Question<Answer>): Promise<Answer | undefined> {
  const socket = createSocket(isIPv6(host) ? 'udp6' : 'udp4');
  let timer: NodeJS.Timeout | undefined;
  return new Promise<Answer | undefined>((resolve, reject) => {
    function send(left: number): void {
      socket.send(request());
      timer = setTimeout(() => (left > 0 ? send(left - 1) : resolve(undefined)), waitMs);
    }
    socket.on('error', reject).on('connect', () => send(retries));
    socket.on('message', (bytes) => {
      const answer = read(bytes);
      if (answer !== undefined) resolve(answer);
    });
    socket.connect(port, host);
  }).finally(() => {
    clearTimeout(timer);
    socket.close();
  });
}
