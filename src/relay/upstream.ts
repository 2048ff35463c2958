import { request as plainRequest, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import { request as secureRequest } from 'node:https';
import { networkCause } from '../configurator/platform/clients/network-errors.ts';
import { Refusal } from '../configurator/platform/refusal.ts';

const TIMEOUT_MS = 60_000;

export interface Upstream {
  /** What comes before `/ARM/v1`. */
  readonly url: URL;
  /** In PEM. Without it, the system's authorities are trusted. */
  readonly ca?: string | undefined;
}

export interface Forwarded {
  readonly method: string;
  readonly path: string;
  readonly headers: OutgoingHttpHeaders;
  readonly body?: Buffer | string | undefined;
  readonly signal: AbortSignal;
}

/** The host comes from `upstream` alone, and no redirect is followed, so a password goes nowhere else. */
export function forward(
  { url, ca }: Upstream,
  { path, body, ...options }: Forwarded,
): Promise<IncomingMessage> {
  const start = url.protocol === 'https:' ? secureRequest : plainRequest;
  return new Promise((resolve, reject) => {
    const fail = (cause: string): void =>
      reject(new Refusal('upstream', `The server at ${url.host} failed: ${cause}.`));
    const request = start(
      url,
      { ...options, ca, path: url.pathname.replace(/\/$/, '') + path, timeout: TIMEOUT_MS },
      (response) => {
        const { statusCode = 0 } = response;
        if (statusCode >= 300 && statusCode < 400) {
          response.destroy();
          fail('it redirects to another address, which is not followed');
        } else resolve(response);
      },
    );
    request.on('timeout', () => request.destroy(new Error(`it was silent for ${TIMEOUT_MS / 1000} seconds`)));
    request.on('error', (error) => fail(networkCause(error))).end(body);
  });
}
