import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { MEBIBYTE } from '../../../contract/operation.ts';
import { refusalBody, refusalStatuses } from '../../../contract/refusal.ts';
import { FileFault } from '../../../contract/spreadsheet/text-file.ts';
import { encode } from '../../../contract/wire/encode.ts';
import { wirePath } from '../../../contract/wire/field-path.ts';
import { loggedPath } from '../../../http/request-log.ts';
import type { Log } from '../../../log/log.ts';
import { DISK_FULL, isDiskFull, Refusal } from '../refusal.ts';

/** Answers any error as `{code, description, field?}`. `body` is the schema that a refusal's path is about. */
export function sendError(
  log: Log,
  error: unknown,
  request: FastifyRequest,
  reply: FastifyReply,
  body?: z.ZodType,
): void {
  const { code, message, details } = refusalFor(log, error, request);
  const { path = [], blockers, edits, retryAfterSeconds } = details;
  const field = path.length > 0 ? wirePath(body, path) : undefined;
  if (retryAfterSeconds !== undefined) reply.header('retry-after', retryAfterSeconds);
  // A challenge would make the browser put up a password box of its own over the console.
  if (code === 'unauthorized' && request.headers['x-requested-with'] === undefined) {
    reply.header('www-authenticate', 'Basic realm="Trunkline", charset="UTF-8"');
  }
  const description = field === undefined ? message : `${field}: ${message}`;
  void reply
    .status(refusalStatuses[code])
    .send(encode(refusalBody, { code, description, field, blockers, edits }));
}

function refusalFor(log: Log, error: unknown, request: FastifyRequest): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof FileFault) return new Refusal('invalid', error.message);
  const { statusCode = 500, message } = error as FastifyError;
  if (statusCode === 413) {
    const limit = request.routeOptions.bodyLimit / MEBIBYTE;
    return new Refusal('tooLarge', `The request's body is larger than the limit of ${limit} MiB.`);
  }
  if (statusCode < 500) return new Refusal('invalid', `The request cannot be read: ${message}.`);
  log.error({ method: request.method, path: loggedPath(request.url), err: error }, 'A request failed');
  if (isDiskFull(error)) return new Refusal('diskFull', DISK_FULL);
  return new Refusal('internal', 'The server failed. Its log has the cause.');
}
