import type { ServerResponse } from 'node:http';
import { HEARTBEAT_MS } from '../../../contract/system.ts';
import type { Exchange } from './handler.ts';

export function writeTo(stream: ServerResponse, text: string): void {
  if (!stream.writableEnded) stream.write(text);
}

/** A response that goes on until the caller leaves, loses their role, or the server stops. */
export function openStream(
  { request, reply, identifyAgain, stopping }: Exchange,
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
  const timer = setInterval(() => {
    identifyAgain().then(
      (caller) => (caller.role === request.caller?.role ? writeTo(stream, heartbeat) : end()),
      end,
    );
  }, HEARTBEAT_MS);
  stopping.addEventListener('abort', end);
  whenClosed(stream, () => {
    clearInterval(timer);
    stopping.removeEventListener('abort', end);
  });
  if (stopping.aborted) end();
  return stream;
}

export function whenClosed(stream: ServerResponse, release: () => void): void {
  if (stream.destroyed) release();
  else stream.once('close', release);
}
