import { randomUUID } from 'node:crypto';
import type { AddressInfo } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { bytesOf, headerOf, headersOf, statusOf, type Message } from './message.ts';
import { hostPortOf, openLink, openUnconnectedLink, type Endpoint, type Listener } from './transport.ts';

/** RFC 3261's T1: over UDP a request is sent again after this long. */
const RETRANSMIT_MS = 500;

function optionsTo(target: Endpoint, { address, port }: AddressInfo, host: string, id: string): Message {
  const local = hostPortOf({ address, port });
  const named = hostPortOf({ address: host || address, port });
  const uri = `sip:${hostPortOf(target)};transport=${target.transport.toLowerCase()}`;
  return {
    startLine: `OPTIONS ${uri} SIP/2.0`,
    headers: headersOf({
      Via: `SIP/2.0/${target.transport} ${local};rport;branch=z9hG4bK${id}-${port}`,
      'Max-Forwards': '70',
      From: `<sip:trunkline@${named}>;tag=${id.slice(0, 8)}`,
      To: `<sip:${hostPortOf(target)}>`,
      'Call-ID': id,
      CSeq: '1 OPTIONS',
      Contact: `<sip:trunkline@${named}>`,
      Accept: 'application/sdp',
    }),
  };
}

/**
 * Sends OPTIONS, and resolves with the status of the final response. It rejects when the signal aborts.
 * `host` names this side in From and Contact, in place of its address.
 */
export function probe(
  target: Endpoint,
  signal: AbortSignal,
  tls?: ConnectionOptions,
  host = '',
): Promise<number> {
  const id = randomUUID();
  let timer: NodeJS.Timeout | undefined;
  const closers: (() => void)[] = [];
  const answered = new Promise<number>((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(new Error('there was no answer')), { once: true });
    const listener: Listener = {
      tls,
      onError: reject,
      onOpen(local, send) {
        const request = bytesOf(optionsTo(target, local, host, id));
        send(request);
        if (target.transport !== 'UDP' || timer) return;
        timer = setInterval(() => {
          send(request);
          // The far end may be answering from another port, which a connected socket does not hear.
          if (closers.length === 1) closers.push(openUnconnectedLink(target, local.address, listener));
        }, RETRANSMIT_MS);
      },
      onMessage(message) {
        const status = statusOf(message) ?? 0;
        if (status >= 200 && headerOf(message, 'call-id') === id) resolve(status);
      },
    };
    closers.push(openLink(target, listener));
  });
  return answered.finally(() => {
    clearInterval(timer);
    for (const close of closers) close();
  });
}
