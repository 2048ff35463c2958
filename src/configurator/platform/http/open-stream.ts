import type { ServerResponse } from 'node:http';
import { HEARTBEAT_MS } from '../../../contract/system.ts';
import type { ChangeEvent } from '../changes/feed.ts';
import type { Exchange } from './handler.ts';

export function writeTo(stream: ServerResponse, text: string): void {
  if (!stream.writableEnded) stream.write(text);
}

/** An API token was changed or revoked, or a sign-in was ended. */
function mayEndAccess({ transitions, outdated }: ChangeEvent): boolean {
  return outdated.includes('operator') || transitions.some(({ subject }) => subject.kind === 'apiToken');
}

/** A response that goes on until the caller leaves, loses their role, or the server stops. */
export function openStream(
  { request, reply, identifyAgain, stopping, feed }: Exchange,
  contentType: string,
  heartbeat: string,
): ServerResponse {
  const stream: ServerResponse = reply.hijack().raw;
  for (const [name, value] of Object.entries(reply.getHeaders()))
    if (value !== undefined) stream.setHeader(name, value);
  stream.writeHead(200, { 'content-type': contentType, 'x-accel-buffering': 'no', connection: 'close' });

  // One that is not being read would never finish ending.
  const end = (): unknown => (stream.writableLength > 0 ? stream.destroy() : stream.end());
  // The stream outlives the check that let it in, so each heartbeat checks again.
  function checkCaller(): void {
    identifyAgain().then(
      (caller) => (caller.role === request.caller?.role ? writeTo(stream, heartbeat) : end()),
      end,
    );
  }
  const timer = setInterval(checkCaller, HEARTBEAT_MS);
  const unsubscribe = feed.subscribe((event) => {
    if (mayEndAccess(event)) checkCaller();
  });
  stopping.addEventListener('abort', end);
  whenClosed(stream, () => {
    clearInterval(timer);
    unsubscribe();
    stopping.removeEventListener('abort', end);
  });
  if (stopping.aborted) end();
  return stream;
}

export function whenClosed(stream: ServerResponse, release: () => void): void {
  if (stream.destroyed) release();
  else stream.once('close', release);
}
