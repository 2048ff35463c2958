import { randomUUID } from 'node:crypto';
import type { ConnectionOptions } from 'node:tls';
import { bytesOf, headerOf, headersOf, statusOf, type Message } from './message.ts';
import { hostPortOf, openLink, type Endpoint } from './transport.ts';

/** RFC 3261's T1: over UDP a request is sent again after this long. */
const RETRANSMIT_MS = 500;

function optionsTo(target: Endpoint, local: string, id: string): Message {
  const uri = `sip:${hostPortOf(target)};transport=${target.transport.toLowerCase()}`;
  return {
    startLine: `OPTIONS ${uri} SIP/2.0`,
    headers: headersOf({
      Via: `SIP/2.0/${target.transport} ${local};rport;branch=z9hG4bK${id}`,
      'Max-Forwards': '70',
      From: `<sip:trunkline@${local}>;tag=${id.slice(0, 8)}`,
      To: `<sip:${hostPortOf(target)}>`,
      'Call-ID': id,
      CSeq: '1 OPTIONS',
      Contact: `<sip:trunkline@${local}>`,
      Accept: 'application/sdp',
    }),
  };
}

/** Sends OPTIONS, and resolves with the status of the final response. It rejects when the signal aborts. */
export function probe(target: Endpoint, signal: AbortSignal, tls?: ConnectionOptions): Promise<number> {
  const id = randomUUID();
  let timer: NodeJS.Timeout | undefined;
  let close: (() => void) | undefined;
  const answered = new Promise<number>((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(new Error('there was no answer')), { once: true });
    close = openLink(target, {
      tls,
      onError: reject,
      onOpen(local, send) {
        const request = bytesOf(optionsTo(target, hostPortOf(local), id));
        send(request);
        if (target.transport === 'UDP') timer = setInterval(send, RETRANSMIT_MS, request);
      },
      onMessage(message) {
        const status = statusOf(message) ?? 0;
        if (status >= 200 && headerOf(message, 'call-id') === id) resolve(status);
      },
    });
  });
  return answered.finally(() => {
    clearInterval(timer);
    close?.();
  });
}
