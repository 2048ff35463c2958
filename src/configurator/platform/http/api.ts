/** Serves the endpoint table: who may call, what a valid request is and how a reply is written all come from it. */
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { asShownOnWall, wallKindAt } from '../../../contract/alarms/shown-on-wall.ts';
import { endpoints } from '../../../contract/endpoints.ts';
import { parseListQuery, type ListQuery } from '../../../contract/list-query.ts';
import { fileBody, isExtension, signatureOf, type Operation } from '../../../contract/operation.ts';
import { ENTRY_HEADER } from '../../../contract/safety/undo.ts';
import type { Decoded } from '../../../contract/wire/decode.ts';
import { encode } from '../../../contract/wire/encode.ts';
import { applyChange } from '../changes/change.ts';
import { finished } from '../in-steps.ts';
import type { Platform } from '../platform.ts';
import { invalid } from '../refusal.ts';
import type { AccessControl } from './caller.ts';
import { decodeInSteps } from './decode-in-steps.ts';
import { sendError } from './errors.ts';
import type { Handler } from './handler.ts';
import { routeOf } from './server.ts';

interface Needs {
  readonly platform: Platform;
  readonly access: AccessControl;
}

export function serveApi(app: FastifyInstance, needs: Needs, handlers: readonly Handler[]): void {
  const undeclared = handlers.filter(({ operation }) => !endpoints.includes(operation));
  if (undeclared[0])
    throw new Error(`${signatureOf(undeclared[0].operation)} is missing from the endpoint table.`);
  for (const operation of endpoints) {
    const [handler, ...others] = handlers.filter((candidate) => candidate.operation === operation);
    if (!handler || others.length > 0)
      throw new Error(`${signatureOf(operation)} must have exactly one handler.`);
    if (!needs.platform.strictApi || !isExtension(operation) || operation.isAlwaysServed)
      serveOperation(app, needs, handler);
  }
}

function serveOperation(app: FastifyInstance, needs: Needs, handler: Handler): void {
  const { method, path, bodyLimit, body } = handler.operation;
  app.route({
    method,
    url: routeOf(path),
    bodyLimit,
    config: { takesFile: body === fileBody },
    // Before the body is read, so that an unauthenticated caller cannot make the server parse anything.
    onRequest: async (request, reply) => {
      reply.header('cache-control', 'no-store');
      request.caller = await needs.access.authorize(request, handler.operation);
    },
    handler: (request, reply) => answer(needs, handler, request, reply),
    errorHandler: (error, request, reply) => {
      sendError(needs.platform.log, error, request, reply, body);
    },
  });
}

async function answer(
  { platform, access }: Needs,
  { operation, run }: Handler,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<unknown> {
  const wire = { strict: platform.strictApi };
  const read = async (schema: z.ZodType | undefined, json: unknown): Promise<unknown> =>
    schema && accepted(await finished(decodeInSteps(schema, json, wire)));
  const params = await read(operation.params, {
    ...(request.query as object),
    ...(request.params as object),
  });
  const query = queryOf(operation, request.url);
  const body = await read(operation.body, request.body);
  const hasJson = operation.body !== fileBody;
  const actor = {
    name: request.caller?.name ?? '',
    address: request.ip,
    onJournalled: (entryId: number) => reply.sent || reply.header(ENTRY_HEADER, entryId),
    get request(): unknown {
      return operation.body && hasJson ? encode(operation.body, body) : undefined;
    },
  };
  reply.status(operation.status ?? 200);
  const result = await run({
    ...platform,
    request,
    reply,
    actor,
    params,
    query,
    body,
    identifyAgain: () => access.identify(request),
    change: (work) => applyChange(platform, actor, work),
  });
  if (reply.sent) return undefined;
  if (operation.emptyIs204 && Array.isArray(result) && result.length === 0) return reply.status(204).send();
  const wallKind = request.caller?.role === 'DISPLAY' ? wallKindAt(operation.path) : undefined;
  const shown = wallKind ? (result as object[]).map((item) => asShownOnWall(wallKind, item)) : result;
  return reply.send(
    operation.reply &&
      encode(operation.reply, shown, { ...wire, omitsWireOnlyFields: wallKind !== undefined }),
  );
}

function queryOf({ filters }: Operation, url: string): ListQuery {
  const start = url.indexOf('?');
  if (!filters || start < 0) return { clauses: [] };
  return accepted(parseListQuery(filters, new URLSearchParams(url.slice(start + 1))));
}

function accepted<Value>(decoded: Decoded<Value>): Value {
  if (decoded.ok) return decoded.value;
  const { path, message } = decoded.problem;
  throw invalid(path, path.length > 0 ? message : `The request's body: ${message}`);
}
