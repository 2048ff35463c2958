import { request as overHttp, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { request as overHttps } from 'node:https';
import type { z } from 'zod';
import type { Credentials } from '../../../contract/security/sign-in.ts';
import { counted } from '../../../contract/wording.ts';
import { networkCause } from './network-errors.ts';
import type { TlsTrustOptions } from './trust.ts';

export interface FetchOptions {
  readonly timeoutMs: number;
  readonly mostBytes: number;
  readonly credentials?: Credentials | undefined;
  readonly tls: TlsTrustOptions;
  readonly headers?: Readonly<Record<string, string>>;
  /** Makes it a POST of this JSON. */
  readonly post?: { readonly body: string; readonly headers?: Readonly<Record<string, string>> };
}

export interface HttpAnswer {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  readonly body: Buffer;
}

/** A failure, in words that can follow a colon. */
export class HttpFault extends Error {}

/** One request, with a limit on its time and its size. It follows no redirect, which could take a password elsewhere. */
export async function fetchFrom(
  url: URL,
  { timeoutMs, mostBytes, credentials, tls, headers, post }: FetchOptions,
): Promise<HttpAnswer> {
  const signal = AbortSignal.timeout(timeoutMs);
  const auth = credentials && `${credentials.userName}:${credentials.password}`;
  try {
    const sent = (url.protocol === 'https:' ? overHttps : overHttp)(url, {
      ...(url.protocol === 'https:' && tls),
      auth,
      signal,
      method: post ? 'POST' : 'GET',
      headers: {
        accept: 'application/json, */*',
        ...headers,
        ...(post && { 'content-type': 'application/json', ...post.headers }),
      },
    });
    const response = await new Promise<IncomingMessage>((resolve, reject) =>
      sent.on('response', resolve).on('error', reject).end(post?.body),
    );
    const pieces: Buffer[] = [];
    let length = 0;
    for await (const piece of response as AsyncIterable<Buffer>) {
      if ((length += piece.length) > mostBytes)
        throw new HttpFault(`its answer is longer than ${counted(mostBytes, 'byte')}`);
      pieces.push(piece);
    }
    return { status: response.statusCode ?? 0, headers: response.headers, body: Buffer.concat(pieces) };
  } catch (error) {
    if (error instanceof HttpFault) throw error;
    throw new HttpFault(
      signal.aborted
        ? `there was no answer within ${timeoutMs.toLocaleString('en')} ms`
        : (error as Error).message === 'aborted'
          ? 'its answer was cut short'
          : networkCause(error),
      { cause: error },
    );
  }
}

/** Retry-After is a number of seconds, or a date. */
export function retryAfterMs(header: string | undefined, now: Date): number | undefined {
  if (header === undefined) return undefined;
  const wait = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - now.getTime();
  return Number.isNaN(wait) ? undefined : wait;
}

export function jsonIn<Value>(body: Buffer, schema: z.ZodType<Value>, expected: string): Value {
  try {
    return schema.parse(JSON.parse(body.toString()));
  } catch {
    throw new HttpFault(`its answer is not ${expected}`);
  }
}
